package io.github.nilometer.transforms.season.survey;

import io.github.nilometer.transforms.season.fit.Baseline;
import io.github.nilometer.transforms.season.fit.CalendarPeriod;
import io.github.nilometer.transforms.season.fit.CycleFit;
import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.fit.Robust;
import io.github.nilometer.transforms.season.fit.RowPeriod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes cycles out of one series, one at a time, while there is {@link CycleFit#evidence} for them: first those of the
 * calendar, and then the lines of the spectrum.
 */
final class CycleSearch {
    /** The evidence that a named period needs. Noise gives this much less than once in a thousand series. */
    private static final double CLEAR = 8;

    /** With less than this after a rough fit, a better fit would not find enough. */
    private static final double PROMISING = 1;

    /** A true cycle leaves the usual error smaller, or by chance a little larger. */
    private static final double SMEARED = 1.1;

    /** A sawtooth explains at most 6 / π² of a sine. */
    private static final double SAWTOOTH = 0.65;

    private static final double SLIGHT = 0.2;
    private static final int MOST_EDGES = 64;
    private static final int FEWEST_VALUES = 16;
    private static final int MOST_LINES = 3;

    // The numbers of cycles from which a period is suspected, and is assumed. A few rows may be lacking.
    private static final double TO_SUSPECT = 1.45;
    private static final double OF_WEEKS_WITH_DAYS = 1.9;
    private static final double OF_CALENDAR = 2.9;
    private static final double OF_ROWS = 3.9;
    private static final double OF_PLATEAUS = 8;

    private final List<Period> periods = new ArrayList<>();
    private final List<Period> suspected = new ArrayList<>();
    private Readings rest;
    private double[] errors;
    private double leastNoise;
    private double meanSquare;
    private @Nullable CycleFit largest;

    CycleSearch(Readings readings) {
        rest = readings;
        errors = readings.values();
    }

    /** Takes out cycles that are already known. */
    CycleSearch assume(List<Period> known) {
        for (Period period : known) {
            if (canSuspect(period)) {
                takeOut(CycleFit.rough(rest, period).refine());
            } else {
                periods.add(period);
            }
        }
        return this;
    }

    /** Looks for further cycles in one of so many series, any of which might show one by chance. */
    CycleSearch run(int series) {
        double clear = CLEAR + Math.log(series);
        for (CalendarPeriod period : CalendarPeriod.values()) {
            if (!periods.contains(period) && rest.valuesPerCycle(period) >= 1.9 && canSuspect(period)) {
                CycleFit fit = CycleFit.rough(rest, period);
                if (fit.evidence() > PROMISING
                        && fit.refine().evidence() > clear
                        && !isSlight(fit)
                        && !isStaircase(fit)
                        && !echoesStairs(fit)) {
                    boolean weekends = period == CalendarPeriod.WEEK && periods.contains(CalendarPeriod.DAY);
                    judge(fit, weekends ? OF_WEEKS_WITH_DAYS : OF_CALENDAR);
                }
            }
        }
        for (int line = 0; line < MOST_LINES && rest.size() >= FEWEST_VALUES && suspected.isEmpty(); line++) {
            if (!tryLine(clear)) {
                break;
            }
        }
        return this;
    }

    private boolean canSuspect(Period period) {
        return rest.size() >= FEWEST_VALUES && rest.valuesPerCycle(period) >= 1.9 && rest.cycles(period) >= TO_SUSPECT;
    }

    private boolean tryLine(double clear) {
        OptionalDouble line = SpectralLine.find(rest, this::isHarmonic);
        if (line.isEmpty() || !canSuspect(new RowPeriod(line.getAsDouble()))) {
            return false;
        }
        CycleFit own = ExactPeriod.near(rest, line.getAsDouble());
        CycleFit fit = multipleWith(line.getAsDouble())
                .map(multiple -> CycleFit.rough(rest, multiple).refine())
                .filter(longer -> longer.evidence() > own.evidence() - CLEAR)
                .orElse(own);
        // The period was the best of about as many as there are values, and was then tuned, which costs half as much
        // again.
        if (!(fit.evidence() > clear + 1.5 * Math.log(rest.size()))
                || isSlight(fit)
                || isStaircase(fit)
                || smearsSpikes(fit)
                || isHarmonic(fit.period().steps(1))) {
            return false;
        }
        judge(fit, isPlateaus(fit) ? OF_PLATEAUS : OF_ROWS);
        return true;
    }

    private void judge(CycleFit fit, double cyclesNeeded) {
        if (rest.cycles(fit.period()) < cyclesNeeded) {
            suspected.add(fit.period());
            return;
        }
        if (fit.period() instanceof RowPeriod longer
                && longer.rows() <= 64
                && fit.phases().isExact()) {
            // A short cycle needs no help from its own harmonics, such as 3.5 rows in 7.
            periods.removeIf(known -> known instanceof RowPeriod shorter && isMultiple(longer.rows(), shorter.rows()));
        }
        takeOut(fit);
    }

    private void takeOut(CycleFit fit) {
        periods.add(fit.period());
        rest = rest.with(fit.rest());
        errors = fit.errors();
        leastNoise = fit.leastNoise();
        meanSquare += fit.clearest().meanSquare();
        largest = largest == null
                        || fit.clearest().meanSquare() > largest.clearest().meanSquare()
                ? fit
                : largest;
    }

    /** Returns whether the sample cannot tell a line from a harmonic of a known cycle. */
    private boolean isHarmonic(double rows) {
        return periods.stream().anyMatch(known -> isMultiple(stepsOf(known), rows));
    }

    private boolean isMultiple(double longer, double shorter) {
        double times = Math.max(1, Math.rint(longer / shorter));
        return Math.abs(times / longer - 1 / shorter) * span() < 1.5;
    }

    private double span() {
        return (double) (rest.step(rest.size() - 1) - rest.step(0));
    }

    /** Returns the steps of a cycle as the readings have them, which for working days is 5 a week. */
    private double stepsOf(Period period) {
        double cycles = rest.cycles(period);
        return period instanceof RowPeriod known ? known.rows() : (span() + rest.stride()) / cycles;
    }

    /** Returns a few cycles of a known period, if the line is a harmonic of those, as of 168 hours beside 24. */
    private Optional<RowPeriod> multipleWith(double line) {
        for (int times = 2; times <= 8; times++) {
            for (Period known : periods) {
                if (known instanceof RowPeriod shorter && isMultiple(times * shorter.rows(), line)) {
                    double rows = times * shorter.rows();
                    boolean whole = Math.abs(rows - Math.rint(rows)) * span() / rows < 0.5;
                    RowPeriod longer = new RowPeriod(whole ? Math.rint(rows) : Math.rint(rows * 1e6) / 1e6);
                    if (canSuspect(longer)) {
                        return Optional.of(longer);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Enough rows prove any cycle, but one this far below the noise moves neither a change nor a forecast. */
    private static boolean isSlight(CycleFit fit) {
        return Math.sqrt(fit.clearest().meanSquare()) < SLIGHT * Robust.scale(fit.errors());
    }

    /** Spikes that come at roughly even times make a line too. Its profile spreads them over the ordinary rows between. */
    private static boolean smearsSpikes(CycleFit fit) {
        return usualSize(fit.errors()) > SMEARED * usualSize(fit.detrended()) + fit.leastNoise();
    }

    /** Returns the median distance from the median. */
    private static double usualSize(double[] errors) {
        double median = Robust.median(errors.clone());
        return Robust.median(
                Arrays.stream(errors).map(error -> Math.abs(error - median)).toArray());
    }

    /** Returns whether a few steps between flat stretches describe the values as well as the cycle does. */
    private boolean isPlateaus(CycleFit fit) {
        double[] plateaus =
                Baseline.plateaus(rest.values(), Math.max(2, fit.phases().perCycle() / 4), (int) (4 * OF_PLATEAUS));
        return plateaus != null
                && rest.cycles(fit.period()) < OF_PLATEAUS
                && Robust.scale(Robust.minus(rest.values(), plateaus))
                        <= 1.35 * Robust.scale(fit.errors()) + fit.leastNoise();
    }

    /**
     * Returns whether the series never comes back: even steps are a trend plus a sawtooth, but are no cycle. That sawtooth
     * falls by the trend's rise in each cycle. It must explain most of what the profile does, which it cannot for a wave.
     */
    private boolean isStaircase(CycleFit fit) {
        int perCycle = fit.phases().perCycle();
        double[] values = rest.values();
        double rise = risePerCycle(fit);
        double[] cycle = Robust.minus(values, fit.rest());
        double ofProfile = gain(fit.detrended(), i -> cycle[i]);
        int edges = Math.min(perCycle, MOST_EDGES);
        return IntStream.range(0, edges).anyMatch(edge -> {
            double first = fit.phases().of(edge * perCycle / edges) - 0.5 / perCycle;
            return gain(
                            fit.detrended(),
                            i -> rise * (0.5 - fraction(fit.phases().of(i) - first)))
                    > SAWTOOTH * Math.max(0, ofProfile);
        });
    }

    /** Returns whether a cycle of the calendar merely keeps time with stairs of another length. */
    private boolean echoesStairs(CycleFit fit) {
        if (Math.abs(risePerCycle(fit)) < Math.sqrt(fit.clearest().meanSquare())) {
            return false;
        }
        OptionalDouble line = SpectralLine.find(rest, rows -> false);
        return line.isPresent()
                && canSuspect(new RowPeriod(line.getAsDouble()))
                && isStaircase(ExactPeriod.near(rest, line.getAsDouble()));
    }

    private double risePerCycle(CycleFit fit) {
        int perCycle = fit.phases().perCycle();
        double[] values = rest.values();
        double[] rises = new double[Math.max(0, values.length - perCycle)];
        Arrays.setAll(rises, i -> values[i + perCycle] - values[i]);
        return rises.length == 0 ? 0 : Robust.median(rises);
    }

    private static double fraction(double turns) {
        return turns - Math.floor(turns);
    }

    /** Returns by how much a fit lowers the values' sum of squares. */
    private static double gain(double[] values, IntToDoubleFunction fit) {
        double gain = 0;
        for (int i = 0; i < values.length; i++) {
            double fitted = fit.applyAsDouble(i);
            gain += fitted * (2 * values[i] - fitted);
        }
        return gain;
    }

    List<Period> periods() {
        return List.copyOf(periods);
    }

    List<Period> suspected() {
        return List.copyOf(suspected);
    }

    /** Returns whether the readings were enough to fit some cycle. */
    boolean hasFit() {
        return largest != null;
    }

    /** Returns whether the usual error is clearly larger where the fit is in its upper third than in its lower third. */
    boolean noiseGrowsWithLevel(double[] values) {
        double[] fitted = Robust.minus(values, errors);
        double low = Robust.quantile(fitted.clone(), 0, fitted.length, 1.0 / 3);
        double high = Robust.quantile(fitted.clone(), 0, fitted.length, 2.0 / 3);
        double ratio = (usualSize(errorsWhere(i -> fitted[i] >= high)) + leastNoise)
                / (usualSize(errorsWhere(i -> fitted[i] <= low)) + leastNoise);
        // By a tenth, and four standard errors more: under normal noise the log of this ratio has one of 2.86 / √n.
        return Math.log(ratio) > 0.1 + 4 * 2.86 / Math.sqrt(errors.length);
    }

    private double[] errorsWhere(IntPredicate test) {
        return IntStream.range(0, errors.length)
                .filter(test)
                .mapToDouble(i -> errors[i])
                .toArray();
    }

    /** Returns the root mean square of the cycles. */
    double size() {
        return Math.sqrt(meanSquare);
    }

    /** Returns the negative log likelihood of the values less the cycles and the baseline. */
    double loss() {
        return Robust.lossByPhase(
                errors, leastNoise, Objects.requireNonNull(largest).phases());
    }
}
