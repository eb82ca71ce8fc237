package io.github.nilometer.io.series;

import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches the times go by: which way they run, and where they turn back, repeat or change their spacing. */
final class RowOrder {
    private final Tally rises = new Tally();
    private final Tally falls = new Tally();
    private final Tally repeats = new Tally();
    private final Tally uneven = new Tally();
    private final ReadSettings settings;
    private final double usualStep;
    private final double tolerance;
    private double last = Double.NaN;

    private static final class Tally {
        long count;

        @Nullable
        Stamp first;

        void add(Stamp stamp) {
            if (count++ == 0) {
                first = stamp.copy();
            }
        }

        String describe(Source source) {
            return first == null
                    ? ""
                    : Figures.count(count, "row") + ", first at " + Messages.quote(first.label()) + " ("
                            + source.place(first.line) + ")";
        }
    }

    /** Creates the watch. With a step of NaN, any spacing is even. */
    RowOrder(double usualStep, boolean inSeconds, ReadSettings settings) {
        this.usualStep = usualStep;
        this.settings = settings;
        // A day varies by 4% when clocks change, and a month by 11%.
        tolerance = usualStep * (inSeconds && usualStep >= 28 * DateParser.DAY ? 0.12 : 0.05);
    }

    void add(Stamp stamp) {
        double step = stamp.time - last;
        last = stamp.time;
        if (step == 0) {
            repeats.add(stamp);
        } else if (!Double.isNaN(step)) {
            (step > 0 ? rises : falls).add(stamp);
            if (Math.abs(Math.abs(step) - usualStep) > tolerance) {
                uneven.add(stamp);
            }
        }
    }

    /** Returns whether a time comes again, or may do so because the times turn back. */
    boolean mayRepeat() {
        return repeats.count > 0 || Math.min(rises.count, falls.count) > 0;
    }

    boolean isNewestFirst() {
        return settings.text(ReadSettings.ROW_ORDER).isPresent()
                ? settings.is(ReadSettings.ROW_ORDER, "newest-first")
                : falls.count > rises.count;
    }

    /**
     * Returns what the user should know, or refuses rows that are in no order at all.
     *
     * @param pivotHint a sentence to add where the table may be a long one
     */
    List<String> notes(Source source, String name, String pivotHint) {
        List<String> notes = new ArrayList<>();
        boolean isGuessed = settings.text(ReadSettings.ROW_ORDER).isEmpty();
        Tally back = isNewestFirst() ? rises : falls;
        if (isGuessed && back.count > 3 && back.count > 0.2 * (rises.count + falls.count)) {
            throw Messages.refusal(
                    name,
                    "the times are out of order in " + back.describe(source) + ". Give --row-order sort to order the"
                            + " rows by time, or --row-order oldest-first to keep them as they are." + pivotHint);
        }
        if (isGuessed && isNewestFirst()) {
            notes.add("The file is newest first, so it was read from the bottom up, oldest first."
                    + " --row-order oldest-first keeps its order.");
        }
        if (back.count > 0) {
            notes.add("The time is out of order in " + back.describe(source)
                    + ". The rows were not moved; --row-order sort orders them." + pivotHint);
        }
        if (repeats.count > 0) {
            notes.add("The time is repeated in " + repeats.describe(source) + ". Each row counts as one step."
                    + pivotHint);
        }
        if (uneven.count > 0 && back.count == 0) {
            notes.add("The times are unevenly spaced in " + uneven.describe(source) + ".");
        }
        return notes;
    }
}
