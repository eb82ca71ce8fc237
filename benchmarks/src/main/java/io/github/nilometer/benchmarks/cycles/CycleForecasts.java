package io.github.nilometer.benchmarks.cycles;

import static io.github.nilometer.benchmarks.cycles.CycleFigures.detect;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.detector;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.print;
import static io.github.nilometer.benchmarks.cycles.CycleFigures.read;

import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Forecast;
import java.util.List;

/**
 * Forecasts a whole cycle from evenly spaced origins in the later half of each file. Each forecast comes from a run that
 * was given only the rows before its origin.
 */
final class CycleForecasts {
    private CycleForecasts() {}

    static void run(int origins) {
        print("%-22s %10s %12s %7s %12s", "From " + origins + " origins", "MAE", "last cycle", "ratio", "90% covers");
        score("air-passengers", 12, 12, origins);
        score("nottingham", 12, 12, origins);
        score("co2", 12, 12, origins);
        score("taxi", 48, 336, origins);
        score("daily-square", 288, 288, origins);
        print("%-22s %10s %12s %7s %12s", "target", "", "", "< 1", "80% to 97%");
    }

    private static void score(String name, int horizon, int repeated, int origins) {
        List<Row> rows = read(name);
        double errors = 0;
        double naiveErrors = 0;
        int covered = 0;
        for (int k = 0; k < origins; k++) {
            int origin = rows.size() / 2 + k * (rows.size() - horizon - rows.size() / 2) / (origins - 1);
            List<Forecast> forecasts = detect(detector().preset("forecast"), rows.subList(0, origin))
                    .forecast(horizon, 0.9);
            for (int ahead = 0; ahead < horizon; ahead++) {
                double value = rows.get(origin + ahead).value(0);
                Forecast forecast = forecasts.get(ahead);
                errors += Math.abs(value - forecast.mean(0));
                naiveErrors +=
                        Math.abs(value - rows.get(origin + ahead - repeated).value(0));
                covered += forecast.lower(0) <= value && value <= forecast.upper(0) ? 1 : 0;
            }
        }
        double count = origins * horizon;
        print(
                "%-22s %10.3f %12.3f %7.2f %11.0f%%",
                name, errors / count, naiveErrors / count, errors / naiveErrors, 100 * covered / count);
    }
}
