package io.github.nilometer.engine.segmentation;

import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Gathers the evidence for the self-check. A distribution function is costly, so it is asked of a sample of rows. */
final class ErrorLog {
    /** Odd, so that it visits every phase of most cycles. It widens after some thousands of rows. */
    private static final int STRIDE = 11;

    /** A segment this young mostly predicts with its prior. */
    private static final int SETTLING_ROWS = 10;

    final List<ErrorCounts> counts;

    ErrorLog(int series) {
        counts = Stream.generate(ErrorCounts::new).limit(series).toList();
    }

    /** Places a row within the prediction of a slot, which began at some row, if it is the row's turn. */
    void place(FilterRow row, ModelFilter model, int slot, long start) {
        long stride = row.index < 4096 ? STRIDE : Long.highestOneBit(row.index) / 256 + 1;
        if (row.index % stride != 0 || row.index - start < SETTLING_ROWS) {
            return;
        }
        try {
            PosteriorPredictive prediction = model.segments.predict(slot, row);
            for (int series = 0; series < counts.size(); series++) {
                Domain domain = model.member.model().domain(series);
                double step = domain == Domain.COUNTS || domain == Domain.BINARY ? 1 : row.resolution(series);
                if (!row.isMissing(series)) {
                    counts.get(series).place(prediction, series, row.value(series), step);
                }
            }
        } catch (RuntimeException cannotForecast) {
            // Finding changes needs no forecasts, so a model that fails at them only goes unchecked.
        }
    }

    void follow(FilterRow row, double[] means) {
        for (int series = 0; series < counts.size(); series++) {
            counts.get(series).follow(row.value(series) - means[series]);
        }
    }

    void save(StateWriter out) throws IOException {
        for (ErrorCounts series : counts) {
            series.save(out);
        }
    }

    void restore(StateReader in) throws IOException {
        for (int series = 0; in.version() >= 2 && series < counts.size(); series++) {
            counts.get(series).restore(in);
        }
    }
}
