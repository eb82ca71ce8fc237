package io.github.nilometer.io.series;

import io.github.nilometer.io.source.Messages;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the numbers that stand for a missing value: those such as -99.99 or 9999 that recur, far from all others. */
final class StandIns {
    private static final double[] SIZES = sizes();

    /** Each column's range, without the numbers that could be stand-ins. */
    private final double[] lowest;

    private final double[] highest;
    private final Map<Suspect, Long> counts = new HashMap<>();

    /** A number in a column. */
    record Suspect(int column, double value) {}

    StandIns(int width) {
        lowest = new double[width];
        highest = new double[width];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    /** Runs of nines, the ends of the integer types, and the fill values of scientific formats, in order. */
    private static double[] sizes() {
        List<Double> sizes = new ArrayList<>(List.of(
                9.99, 9.999, 32_767.0, 32_768.0, 65_535.0, 2_147_483_647.0, 2_147_483_648.0, 1e20, 1e30, 9.96921e36));
        for (double ten = 100; ten <= 1e9; ten *= 10) {
            for (double scale = 1; scale <= 1e4; scale *= 10) {
                sizes.add((ten * scale - 1) / scale);
            }
        }
        double[] sorted = new double[sizes.size()];
        Arrays.setAll(sorted, sizes::get);
        Arrays.sort(sorted);
        return sorted;
    }

    void add(double[] row) {
        for (int column = 0; column < lowest.length; column++) {
            double value = row[column];
            if (value < lowest[column] || value > highest[column]) {
                if (Arrays.binarySearch(SIZES, Math.abs(value)) >= 0) {
                    counts.merge(new Suspect(column, value), 1L, Long::sum);
                } else {
                    lowest[column] = Math.min(lowest[column], value);
                    highest[column] = Math.max(highest[column], value);
                }
            }
        }
    }

    /** Returns the stand-ins among the rows so far. */
    List<Suspect> found() {
        List<Suspect> found = new ArrayList<>();
        counts.forEach((suspect, count) -> {
            if (count > 1 && isFar(suspect.value(), lowest[suspect.column()], highest[suspect.column()])) {
                found.add(suspect);
            }
        });
        found.sort((a, b) -> a.column() != b.column() ? a.column() - b.column() : Double.compare(a.value(), b.value()));
        return found;
    }

    /** Prices and percentages end in nines too, so a positive number must also be well over any other. */
    private static boolean isFar(double value, double low, double high) {
        if (value < 0) {
            return low <= high && (low >= 0 || low - value > high - low);
        }
        return value > 10 && low < high && value - high > high - low && value > 2 * high;
    }

    /** Returns what the user should know of the stand-ins in columns with these names. */
    List<String> notes(List<String> names) {
        List<Suspect> found = found();
        if (found.isEmpty()) {
            return List.of();
        }
        List<String> values = found.stream()
                .map(suspect -> Math.abs(suspect.value()) > 1e15
                        ? Double.toString(suspect.value())
                        : BigDecimal.valueOf(suspect.value())
                                .stripTrailingZeros()
                                .toPlainString())
                .distinct()
                .toList();
        List<String> columns = found.stream()
                .map(suspect -> names.get(suspect.column()))
                .distinct()
                .toList();
        return List.of(String.join(" or ", values) + " recurs in " + Messages.list(columns)
                + ", far from all other values, and was taken to mean missing. --missing none keeps it.");
    }
}
