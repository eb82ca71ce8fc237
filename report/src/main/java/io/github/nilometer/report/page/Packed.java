package io.github.nilometer.report.page;

import io.github.nilometer.io.json.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as short whole ones: value = (base + step) × 10^exponent. A step is null where the value is not finite.
 * Decimal steps give back a value as it was typed, and the base keeps a large offset from costing digits.
 */
final class Packed {
    /** Digits kept of the usual difference between neighbours, so that a zoomed line is smooth. */
    private static final int DETAIL_DIGITS = 3;

    private static final int RANGE_DIGITS = 8;
    private static final int EXACT_DIGITS = 14;
    private static final int LEAST_EXPONENT = -300;

    private Packed() {}

    static <T> JsonObject of(Collection<T> items, ToDoubleFunction<T> value) {
        return of(items.stream().mapToDouble(value).toArray());
    }

    /** Packs values to the precision that a plot of them needs. */
    static JsonObject of(double[] values) {
        double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
        // Halves, since a difference could overflow.
        double[] moves = IntStream.range(1, finite.length)
                .mapToDouble(i -> Math.abs(finite[i] / 2 - finite[i - 1] / 2))
                .filter(move -> move > 0)
                .sorted()
                .toArray();
        return pack(values, moves.length == 0 ? LEAST_EXPONENT : magnitude(moves[moves.length / 2]) - DETAIL_DIGITS);
    }

    /** Packs values to this many decimals. */
    static JsonObject toDecimals(double[] values, int decimals) {
        return pack(values, -decimals);
    }

    private static JsonObject pack(double[] values, int wanted) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double least = sorted.length == 0 ? 0 : sorted[0];
        double greatest = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
        int coarsest = Math.max(
                magnitude(greatest / 2 - least / 2) - RANGE_DIGITS,
                magnitude(Math.max(Math.abs(least), Math.abs(greatest))) - EXACT_DIGITS);
        int exponent = Math.max(LEAST_EXPONENT, Math.max(wanted, coarsest));
        double unit = Math.pow(10, exponent);
        long base = sorted.length == 0 ? 0 : Math.round(sorted[sorted.length / 2] / unit);
        List<@Nullable Long> steps = new ArrayList<>(values.length);
        for (double value : values) {
            steps.add(Double.isFinite(value) ? Long.valueOf(Math.round(value / unit) - base) : null);
        }
        return new JsonObject().put("exponent", exponent).put("base", base).put("steps", steps);
    }

    private static int magnitude(double size) {
        return size == 0 ? LEAST_EXPONENT : (int) Math.floor(Math.log10(size));
    }
}
