package io.github.nilometer.transforms.season.survey;

import io.github.nilometer.api.data.Sample;
import io.github.nilometer.numerics.NoiseShape;
import io.github.nilometer.transforms.season.fit.CycleFit;
import io.github.nilometer.transforms.season.fit.Form;
import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.fit.RowPeriod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the cycles of a series in a sample, and says whether they add to its level or multiply it. */
public final class CycleSurvey {
    /** By how much the log likelihood must favour a cycle that multiplies. Adding is the plainer form. */
    private static final double FOR_MULTIPLYING = 4;

    /** By how much it must favour the other form for a live stream to start afresh in that. */
    private static final double FOR_SWITCHING = 15;

    /** Larger counts that come now and then may well be a schedule. */
    private static final double MOST_EVENTS = 10;

    /** A cycle of less than this share of the level is much the same in both forms, and logs would only bend the trend. */
    private static final double SLIGHT = 0.03;

    /** Two forms whose log densities differ by less than this for a row fit about as well. */
    private static final double CLOSE_PER_ROW = 0.05;

    private CycleSurvey() {}

    /** Returns the cycles of a series. Those that a live stream already has are kept, even if they have stopped. */
    public static Cycles of(Sample sample, int series, Cycles inForce) {
        if (inForce.periods().isEmpty() && isScatteredEvents(sample, series)) {
            return Cycles.NONE;
        }
        Readings rows = Readings.of(sample, series);
        Cycles found = survey(rows, inForce, sample.series());
        Sample overview = sample.overview();
        if (overview.rowsPerValue() == 1) {
            return found;
        }
        // The overview may add only what is too slow for the rows to show.
        Readings blocks = Readings.of(overview, series);
        Cycles slow = survey(blocks, found, sample.series());
        List<Period> periods = new ArrayList<>(found.periods());
        slow.periods().stream()
                .filter(period -> !periods.contains(period) && rows.cycles(period) < 4)
                .forEach(periods::add);
        if (periods.size() > found.periods().size()) {
            return new Cycles(
                    periods,
                    multiplies(rows, periods, found.periods().isEmpty() ? slow.multiplying() : found.multiplying()),
                    slow.suspected());
        }
        return new Cycles(periods, found.multiplying(), slow.suspected());
    }

    /** Among many zeros, a few events that fall in step by chance would pass for a cycle in almost no noise. */
    private static boolean isScatteredEvents(Sample sample, int series) {
        double[] values = sample.values(series);
        if (!NoiseShape.isRough(values)
                || sample.range(series).greatest() > MOST_EVENTS
                || !sample.range(series).isWhole()) {
            return false;
        }
        NoiseShape noise = new NoiseShape(values);
        return noise.shareOfZeros() > 0.5 && !noise.hasMemory();
    }

    private static Cycles survey(Readings readings, Cycles inForce, int series) {
        List<Period> kept = new ArrayList<>(inForce.periods());
        boolean multiplying = inForce.multiplying();
        Readings scaled = form(readings, multiplying).apply(readings);
        kept.replaceAll(period -> sharpened(scaled, period));
        CycleSearch search = new CycleSearch(scaled).assume(kept).run(series);
        if (search.periods().isEmpty()) {
            return new Cycles(List.of(), false, search.suspected());
        }
        double lead = leadOfMultiplying(readings, search.periods());
        boolean better =
                kept.isEmpty() ? lead > FOR_MULTIPLYING : Math.abs(lead) > FOR_SWITCHING ? lead > 0 : multiplying;
        if (better != multiplying) {
            // In the wrong form, one cycle leaves traces that pass for others.
            CycleSearch other = new CycleSearch(form(readings, better).apply(readings))
                    .assume(kept)
                    .run(series);
            if (!other.periods().isEmpty()) {
                return new Cycles(other.periods(), better, other.suspected());
            }
        }
        return new Cycles(search.periods(), multiplying, search.suspected());
    }

    /** Returns a period that a live stream found early, or a better one if more rows show it to drift. */
    private static Period sharpened(Readings readings, Period period) {
        if (!(period instanceof RowPeriod known) || readings.stride() > 1 || readings.cycles(period) < 4) {
            return period;
        }
        CycleFit better = ExactPeriod.near(readings, known.rows());
        double lead =
                better.evidence() - CycleFit.rough(readings, period).refine().evidence();
        return lead > FOR_SWITCHING + readings.size() / 100.0 ? better.period() : period;
    }

    /** Returns whether known cycles multiply the level, or else the presumption if the readings cannot tell. */
    public static boolean multiplies(Readings readings, List<Period> periods, boolean presumed) {
        double lead = leadOfMultiplying(readings, periods);
        return presumed ? lead > -FOR_MULTIPLYING : lead > FOR_MULTIPLYING;
    }

    /** Returns the log likelihood ratio of the two forms, in the input's units. */
    private static double leadOfMultiplying(Readings readings, List<Period> periods) {
        if (Arrays.stream(readings.values()).anyMatch(value -> value < 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        CycleSearch adding = new CycleSearch(readings).assume(periods);
        if (!adding.hasFit()) {
            return 0;
        }
        Form form = Form.multiplying(readings.values());
        CycleSearch multiplying = new CycleSearch(form.apply(readings)).assume(periods);
        if (multiplying.size() < SLIGHT) {
            return Double.NEGATIVE_INFINITY;
        }
        // The first two values are not scored.
        double logJacobian =
                Arrays.stream(readings.values()).skip(2).map(form::logJacobian).sum();
        // With a noise for each phase, steady rows hardly tell the forms apart. Noise that grows with the level is
        // then the sign that changes will be in proportion too.
        double presumption = adding.noiseGrowsWithLevel(readings.values()) ? CLOSE_PER_ROW * readings.size() : 0;
        return adding.loss() - multiplying.loss() + logJacobian + presumption;
    }

    private static Form form(Readings readings, boolean multiplying) {
        return multiplying ? Form.multiplying(readings.values()) : Form.ADDING;
    }
}
