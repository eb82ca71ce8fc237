package io.github.nilometer.report.page;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Forecast;
import java.util.List;
import java.util.OptionalInt;

/** The forecast at the end of the data: how far it goes and what it covers. */
public final class Fan {
    static final double INNER_COVERAGE = 0.5;

    private static final int ROWS_PER_ROW_AHEAD = 20;
    private static final int SHORTEST_DEFAULT = 5;
    private static final int LONGEST_DEFAULT = 40;
    private static final int CELLS_BY_DEFAULT = 120;
    private static final int LONGEST = 1000;
    private static final int MOST_CELLS = 10_000;

    double coverage = 0.9;
    private OptionalInt horizon = OptionalInt.empty();
    private List<Row> future = List.of();

    /** Sets the number of rows ahead. */
    public void horizon(int rows) {
        if (rows < 0 || rows > LONGEST) {
            throw new ConfigurationException(
                    "The horizon cannot be %s. It takes 0 to %s rows.".formatted(rows, LONGEST));
        }
        horizon = OptionalInt.of(rows);
    }

    /** Sets the future exogenous values. */
    public void future(List<Row> rows) {
        future = List.copyOf(rows);
    }

    /** Sets the share that the interval covers. */
    public void interval(double share) {
        if (!(share > 0 && share < 1)) {
            throw new ConfigurationException(
                    "An interval cannot cover %s. Give a share above 0 and below 1, such as 0.9.".formatted(share));
        }
        coverage = share;
    }

    List<Forecast> forecast(Detector detector, double share) {
        if (!detector.canForecast()) {
            return List.of();
        }
        int series = detector.series().size();
        long usual =
                Math.min(detector.rows() / ROWS_PER_ROW_AHEAD, Math.min(LONGEST_DEFAULT, CELLS_BY_DEFAULT / series));
        int rows = Math.min(horizon.orElse((int) Math.max(SHORTEST_DEFAULT, usual)), Math.max(1, MOST_CELLS / series));
        return detector.exogenous().isEmpty()
                ? detector.forecast(rows, share)
                : detector.forecast(future.subList(0, Math.min(rows, future.size())), share);
    }
}
