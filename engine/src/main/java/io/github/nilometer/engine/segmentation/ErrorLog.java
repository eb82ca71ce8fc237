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

/** Gathers the evidence for the self-check. A prediction is costly, so it is asked of a sample of rows. */
final class ErrorLog {
    /** Odd, so that it visits every phase of most cycles. It widens after some thousands of rows. */
    private static final int STRIDE = 11;

    /** In each stride, the first row is placed within its prediction, and this many give their signs. */
    private static final int NEIGHBOURS = 4;

    /** A segment this young mostly predicts with its prior. */
    private static final int SETTLING_ROWS = 10;

    final List<ErrorCounts> counts;

    ErrorLog(int series) {
        counts = Stream.generate(ErrorCounts::new).limit(series).toList();
    }

    /**
     * Checks a row against a slot, which began at some row, if it is the row's turn. The mixture's mean would not do for
     * the signs: the chance of a change pulls it towards the series' centre.
     */
    void check(FilterRow row, ModelFilter model, int slot, long start) {
        long turn = row.index % (row.index < 4096 ? STRIDE : Long.highestOneBit(row.index) / 256 + 1);
        if (turn >= NEIGHBOURS) {
            return;
        }
        try {
            PosteriorPredictive prediction =
                    row.index - start < SETTLING_ROWS ? null : model.segments.predict(slot, row);
            for (int series = 0; series < counts.size(); series++) {
                ErrorCounts own = counts.get(series);
                if (turn == 0 || prediction == null || row.isMissing(series)) {
                    own.interrupt();
                }
                if (prediction != null && !row.isMissing(series)) {
                    Domain domain = model.member.model().domain(series);
                    boolean counted = domain == Domain.COUNTS || domain == Domain.BINARY;
                    double error = row.value(series) - prediction.mean(series);
                    // A rounded series may stand still for long, just beside its prediction.
                    own.follow(!counted && Math.abs(error) < row.resolution(series) / 2 ? 0 : error);
                    if (turn == 0) {
                        own.place(prediction, series, row.value(series), counted ? 1 : row.resolution(series));
                    }
                }
            }
        } catch (RuntimeException cannotForecast) {
            // Finding changes needs no forecasts, so a model that fails at them only goes unchecked.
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
