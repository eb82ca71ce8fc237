package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.models.bvar.survey.CycleColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The settings of {@code cycle}.
 *
 * @param columns by series, where its cycle is offered
 */
record CycleModel(LineModel line, List<Optional<CycleColumns>> columns) implements Model {
    /** The least change of amplitude worth reporting, as a share of the fitted one. */
    private static final double SMALLEST_GAIN = 0.15;

    /** The least shift worth reporting, in rows. */
    private static final double SMALLEST_SHIFT = 0.5;

    CycleRow row(Inputs inputs, int series) {
        double least = line.leastVariance(inputs.scale(), series);
        CycleColumns own = columns.get(series).orElse(null);
        return own == null
                ? new CycleRow(0, 0, least)
                : new CycleRow(inputs.exogenous(own.cycle()), inputs.exogenous(own.shifted()), least);
    }

    @Override
    public List<Quantity> quantities() {
        List<Quantity> quantities = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column).isPresent()) {
                quantities.add(Quantity.number(column, "cycle amplitude", SMALLEST_GAIN)
                        .otherwise(1));
                quantities.add(
                        Quantity.number(column, "cycle shift", SMALLEST_SHIFT).otherwise(0));
            }
        }
        return quantities;
    }

    @Override
    public boolean hasCompleteSummaries() {
        return true;
    }

    @Override
    public long bytes(int slots) {
        return IntStream.range(0, columns.size())
                        .mapToLong(series -> 250 + 500L * line.componentsPerSlot(series))
                        .sum()
                * slots;
    }

    @Override
    public Segments createSegments() {
        return new CycleSegments(this);
    }
}
