package io.github.nilometer.io.result;

import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.QuantityChange;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.io.safe.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * An aspect of one series, or one of its model's own quantities, on either side of a change. A level is taken at the change, so a slope is no jump.
 *
 * @param word what it is called, such as "level"
 * @param spread the size below which its digits do not matter, or NaN if three digits will do
 * @param percent the change in per cent of the value before, or NaN where that would mislead
 */
public record Difference(String word, double before, double after, double spread, double percent) {
    /** A level so many standard errors above zero is a sound base for a percentage. */
    private static final double CLEAR = 3.5;

    /** Returns what clearly differs in a series. */
    public static List<Difference> clear(Changepoint change, int series) {
        List<Difference> differences = new ArrayList<>();
        for (Aspect aspect : change.changed(series)) {
            double before = change.valueBefore(series, aspect);
            double after = change.valueAfter(series, aspect);
            differences.add(
                    aspect == Aspect.LEVEL
                            ? ofLevels(change, series, before, after)
                            : new Difference(
                                    aspect.name().toLowerCase(Locale.ROOT), before, after, Double.NaN, Double.NaN));
        }
        for (QuantityChange quantity : change.changedQuantities(series)) {
            double before = quantity.before().value();
            double after = quantity.after().value();
            Quantity.Unit unit = quantity.after().quantity().unit();
            boolean hasSize = unit == Quantity.Unit.LEVEL || unit == Quantity.Unit.SIZE;
            differences.add(new Difference(
                    quantity.name(),
                    before,
                    after,
                    unit == Quantity.Unit.LEVEL ? Math.abs(after - before) : Double.NaN,
                    hasSize ? percent(before, after, quantity.before().standardError()) : Double.NaN));
        }
        return differences;
    }

    static Difference ofLevels(Changepoint change, int series, double before, double after) {
        double noise = change.before().noise(series);
        double spread = Math.min(
                Math.abs(after - before), Math.max(noise, change.after().noise(series)));
        return new Difference(
                "level", before, after, spread, percent(before, after, noise / Math.sqrt(rows(change.before()))));
    }

    /** Returns how large a change is in a series beside one row's noise, for ranking. */
    public static double size(Changepoint change, int series) {
        // Standard errors shrink with the root of the rows, so this undoes that.
        double rootRows = Math.sqrt(Math.min(rows(change.before()), rows(change.after())));
        return change.changedQuantities(series).stream()
                .mapToDouble(quantity -> quantity.standardErrors() / rootRows)
                .filter(Double::isFinite)
                .reduce(change.size(series), Math::max);
    }

    private static double rows(Segment segment) {
        return (double) (segment.end() - segment.start());
    }

    private static double percent(double before, double after, double error) {
        return before > 0 && after >= 0 && !(before <= CLEAR * error) ? 100 * (after / before - 1) : Double.NaN;
    }

    /** Returns what people read. Where the noise has memory, its one-step errors can change while its spread hardly does. */
    public String name(Changepoint change, int series) {
        return word.equals("noise") && before != change.before().noise(series) ? "noise from row to row" : word;
    }

    /** Returns words such as "level 1100 → 850 (-23%)". */
    String inWords(RunResult result, Changepoint change, int series) {
        String sides = name(change, series) + " " + figure(before) + " → " + figure(after);
        if (word.equals("slope")) {
            String timed = figure(before * result.rowsPerUnit(change.before())) + " → "
                    + figure(after * result.rowsPerUnit(change.after()));
            String unit = result.units().slopeUnit();
            return sides + " per row" + (unit.isEmpty() ? "" : " (" + timed + " per " + unit + ")");
        }
        boolean hasShare = result.hasInputUnits() && Double.isFinite(percent);
        return sides + (hasShare ? " (" + (percent > 0 ? "+" : "") + Figures.significant(percent, 2) + "%)" : "");
    }

    private String figure(double value) {
        return word.equals("level") || spread > 0 ? Figures.beside(value, spread) : Figures.significant(value, 3);
    }
}
