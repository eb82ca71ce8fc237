package io.github.nilometer.hazards;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.model.ModelContext;
import java.util.List;

/** Provides a hazard that is higher at the rows that a column marks. */
public final class FollowHazardProvider implements HazardProvider {
    private static final Option<String> COLUMN = Option.ofText(
            "column", "Exogenous column with the number of events at each row, such as 0 or 1. A blank cell is 0.");

    @Override
    public String id() {
        return "follow";
    }

    @Override
    public String summary() {
        return "A change is likelier at the rows that a column marks.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(COLUMN, EventHazard.CHANCE, EventHazard.MEAN);
    }

    @Override
    public Hazard create(Options options) {
        return create(options, ModelContext.of(List.of()));
    }

    @Override
    public Hazard create(Options options, ModelContext context) {
        String name = options.get(COLUMN);
        int column = context.exogenous().indexOf(name);
        if (column < 0) {
            throw new ConfigurationException(
                    "The hazard follows '%1$s', which is not an exogenous column. Add --exogenous %1$s."
                            .formatted(name));
        }
        return EventHazard.of(options, row -> row.exogenous(column));
    }
}
