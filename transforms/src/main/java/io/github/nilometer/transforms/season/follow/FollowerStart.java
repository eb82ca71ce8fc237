package io.github.nilometer.transforms.season.follow;

import io.github.nilometer.transforms.season.fit.CycleFit;
import io.github.nilometer.transforms.season.fit.Form;
import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Phases;
import io.github.nilometer.transforms.season.fit.Profile;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.fit.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fits the cycles of a series to what is known of it, and hands them to a follower. */
public final class FollowerStart {
    /** A period is fitted to values that span this many of its cycles. */
    private static final double FEWEST_CYCLES = 1.9;

    /** A finished file will bring no more, so there it makes do with fewer. */
    private static final double FEWEST_IN_A_FILE = 1.4;

    private static final int ROUNDS = 2;
    private static final int MOST_NOISE_BINS = 48;
    private static final int MOST_BLOCK_ROWS = 256;

    private final Readings rows;

    /** The rows' values less the cycles fitted to them. */
    private final double[] rest;

    private final Form form;
    private final Following following;

    /** Whether the run will see the rows again as rows of a finished file, so that the profiles are not young. */
    private final boolean complete;

    // From the shortest period to the longest.
    private final List<Period> periods;
    private final Map<Period, CycleFit> ofRows = new LinkedHashMap<>();
    private final Map<Period, CycleFit> ofBlocks = new LinkedHashMap<>();

    /** Prepares a fit to rows in the input's units. */
    public FollowerStart(Readings rows, List<Period> periods, Form form, Following following, boolean complete) {
        this.rows = form.apply(rows);
        this.form = form;
        this.following = following;
        this.complete = complete;
        this.periods = periods.stream()
                .filter(period -> rows.valuesPerCycle(period) >= 1.9)
                .sorted(Comparator.comparingDouble(rows::valuesPerCycle))
                .toList();
        rest = this.rows.values().clone();
        fitRows();
    }

    private boolean canFit(Readings readings, Period period) {
        return readings.size() >= 4
                && readings.valuesPerCycle(period) >= 1.9
                && readings.cycles(period) >= (complete ? FEWEST_IN_A_FILE : FEWEST_CYCLES);
    }

    private void fitRows() {
        double[] left = backfit(
                rows, periods.stream().filter(period -> canFit(rows, period)).toList(), ofRows);
        System.arraycopy(left, 0, rest, 0, rest.length);
    }

    /** Fits each period to what the others leave, in several rounds if there are others. Returns what all leave. */
    private static double[] backfit(Readings readings, List<Period> wanted, Map<Period, CycleFit> fits) {
        double[] left = readings.values();
        for (int round = 0; round < (wanted.size() > 1 ? ROUNDS : 1); round++) {
            for (Period period : wanted) {
                CycleFit earlier = fits.get(period);
                double[] values = earlier == null
                        ? left
                        : Robust.minus(
                                left,
                                Robust.minus(earlier.rest(), earlier.readings().values()));
                CycleFit fit = CycleFit.rough(readings.with(values), period).refine();
                fits.put(period, fit);
                left = fit.rest();
            }
        }
        return left;
    }

    private static double at(CycleFit fit, Profile profile, long step, double clock) {
        return profile.at(fit.period().turns(step, clock) + fit.phases().offset());
    }

    /** Fits the periods that are too long for the rows to the means of blocks of a longer span. */
    public FollowerStart withOverview(Readings blocks) {

        List<Period> slow = periods.stream()
                .filter(period -> !ofRows.containsKey(period) && canFit(blocks, period))
                .toList();
        if (!slow.isEmpty()) {
            double[] means = new double[blocks.size()];
            Arrays.setAll(means, block -> form.apply(blocks.values()[block]) - meanOfFitted(blocks, block));
            backfit(blocks.with(means), slow, ofBlocks);
            for (CycleFit fit : ofBlocks.values()) {
                Arrays.setAll(rest, i -> rest[i] - at(fit, fit.reference().profile(), rows.step(i), rows.clock(i)));
            }
        }
        return this;
    }

    /** Returns what the cycles fitted so far add to a block's mean. */
    private double meanOfFitted(Readings blocks, int block) {
        int count = Math.min(blocks.stride(), MOST_BLOCK_ROWS);
        double mean = 0;
        for (int k = 0; k < count; k++) {
            long away = (long) k * blocks.stride() / count - blocks.stride() / 2;
            double cycle = 0;
            for (CycleFit fit : ofRows.values()) {
                cycle += at(
                        fit,
                        fit.reference().profile(),
                        blocks.step(block) + away,
                        blocks.clock(block) + (double) away * rows.secondsPerStep());
            }
            mean += (form.multiplies() ? Math.exp(cycle) : cycle) / count;
        }
        return form.multiplies() ? Math.log(mean) : mean;
    }

    /** Returns a follower for a run from the first of the rows, unless no period could be fitted. */
    public Optional<CycleFollower> atFirstRow() {
        return start(false);
    }

    /** Returns a follower for the rows that come after these, unless no period could be fitted. */
    public Optional<CycleFollower> afterLastRow() {
        return start(true);
    }

    private Optional<CycleFollower> start(boolean afterLast) {
        List<CycleFit> fits = new ArrayList<>(ofRows.values());
        fits.addAll(ofBlocks.values());
        if (fits.isEmpty()) {
            return Optional.empty();
        }
        CycleFit largest = Collections.max(
                fits, Comparator.comparingDouble(fit -> fit.reference().meanSquare()));
        double noise = noise(fits.get(Math.max(0, ofRows.size() - 1)));
        List<LearnedProfile> profiles = profiles(largest, noise);
        int bins = Math.min(
                profiles.get(0).profile().knots().length, (int) Math.round(rows.valuesPerCycle(largest.period())));
        CycleFollower follower = new CycleFollower(
                profiles,
                following,
                new PhaseNoise(noiseBins(bins), noise),
                rows.secondsPerStep(),
                Delay.of(largest, rows));

        // A trial run teaches it how much the errors vary, by phase and from cycle to cycle.
        boolean steadyOnly = !afterLast && ofRows.containsValue(largest);
        int from = steadyOnly ? largest.reference().from() : 0;
        int to = steadyOnly ? largest.reference().to() : rows.size();
        rewind(follower, profiles(largest, noise), from);
        for (int i = from; i < to; i++) {
            follower.learn(moment(i), rows.values()[i], follower.expect(moment(i)));
        }
        if (!afterLast) {
            rewind(follower, profiles(largest, noise), 0);
        }
        return Optional.of(follower);
    }

    private Moment moment(int i) {
        return new Moment(rows.step(i), rows.clock(i));
    }

    /** Sets a follower back to a row, with the level and the slope that the values less their cycles have there. */
    private void rewind(CycleFollower follower, List<LearnedProfile> profiles, int first) {
        double[] near = Arrays.copyOfRange(rest, first, Math.min(rest.length, first + 5));
        int lag =
                (int) Math.max(1, Math.min(rows.valuesPerCycle(profiles.get(0).period()), (rest.length - first) / 4.0));
        double[] slopes = new double[Math.min(3 * lag, rest.length - first - lag)];
        Arrays.setAll(
                slopes,
                k -> (rest[first + k + lag] - rest[first + k])
                        / (double) Math.max(1, rows.step(first + k + lag) - rows.step(first + k)));
        follower.rewind(
                profiles, Robust.median(near), slopes.length == 0 ? 0 : Robust.median(slopes), rows.step(first));
    }

    /** A profile fitted to few cycles has taken up some of the noise, which this puts back. */
    private double noise(CycleFit fit) {
        double fitted = Math.min(
                0.5,
                (double) fit.reference().profile().knots().length
                        / fit.reference().size());
        return Math.max(
                fit.leastNoise() + 1e-6 * Math.sqrt(fit.reference().meanSquare()),
                Robust.scale(fit.errors()) * Math.sqrt(fit.readings().stride() / (1 - fitted)));
    }

    private static int noiseBins(int parts) {
        int bins = Math.min(parts, MOST_NOISE_BINS);
        while (parts % bins != 0 && bins > MOST_NOISE_BINS / 2) {
            bins--;
        }
        return bins;
    }

    private List<LearnedProfile> profiles(CycleFit largest, double noise) {
        List<LearnedProfile> profiles = new ArrayList<>();
        for (Period period : periods) {
            CycleFit fit = ofRows.getOrDefault(period, ofBlocks.get(period));
            LearnedProfile learned = fit == null
                    ? blank(period)
                    : ofRows.containsKey(period) ? fromRows(fit, noise) : fromBlocks(fit, noise);
            learned.setScale(noise);
            profiles.add(period.equals(largest.period()) ? 0 : profiles.size(), learned);
        }
        return profiles;
    }

    private LearnedProfile create(Period period, double offset, int knots, boolean smooth) {
        double rowsPerKnot = Math.max(1, Math.rint(rows.valuesPerCycle(period) / knots));
        return new LearnedProfile(period, offset, new Profile(knots, smooth), rowsPerKnot, following.memory());
    }

    private int finest(Period period) {
        return (int) Math.min(period.mostKnots(), Math.round(rows.valuesPerCycle(period)));
    }

    /** A period that nothing is known of yet starts as no cycle, which is worth one row. */
    private LearnedProfile blank(Period period) {
        LearnedProfile learned = create(period, 1e-9, finest(period), false);
        for (int knot = 0; knot < finest(period); knot++) {
            learned.setKnot(knot, 0, 1);
        }
        return learned;
    }

    /** However coarse the fitted shape, the follower gets knots enough for any detail that more rows may show. */
    private LearnedProfile fromRows(CycleFit fit, double noise) {
        CycleFit.Stretch stretch = fit.reference();
        Profile fitted = stretch.profile();
        Phases phases = fit.phases();
        int coarse = fitted.knots().length;
        int wanted = Math.min(
                fit.period().mostKnots(), Math.max(phases.bins(), fitted.isSmooth() ? 0 : 4 * finest(fit.period())));
        int knots = phases.isExact()
                ? phases.bins()
                : fitted.isSmooth()
                        ? Math.max(coarse, Math.min(wanted, Math.max(2 * coarse, finest(fit.period()))))
                        : coarse * Math.max(1, wanted / coarse);
        LearnedProfile learned = create(fit.period(), phases.offset(), knots, fitted.isSmooth() && !phases.isExact());
        double[] counts = new double[coarse];
        for (int i = stretch.from(); i < stretch.to(); i++) {
            counts[Math.min(coarse - 1, (int) (phases.of(i) * coarse))]++;
        }
        boolean[] visited = new boolean[knots];
        for (int i = 0; i < rows.size(); i++) {
            visited[learned.profile().knotBefore(phases.of(i))] = true;
        }
        for (int knot = 0; knot < knots; knot++) {
            double phase = learned.profile().phaseOf(knot);
            double count = counts[(int) (phase * coarse)];
            // The run will see these rows again, so they count for half now.
            double weight = complete ? Double.POSITIVE_INFINITY : Math.max(1, count / 2);
            boolean known = phases.isExact()
                    ? visited[knot] && (count > 0 || fitted.isSmooth())
                    : count > 0 || visited[knot] || knots > finest(fit.period());
            learned.setKnot(
                    knot, fitted.at(phase), known ? weight : Math.min(0.4, noise * noise / stretch.meanSquare()));
        }
        return learned;
    }

    /**
     * Blocks blur an edge. Unless a shape far coarser than the blocks fitted best, a knot is as doubtful as the profile is steep
     * within a block of it.
     */
    private LearnedProfile fromBlocks(CycleFit fit, double noise) {
        Profile fitted = fit.reference().profile();
        int knots = finest(fit.period());
        boolean coarse = fitted.knots().length < fit.phases().bins() / 2;
        LearnedProfile learned = create(
                fit.period(),
                fit.phases().offset(),
                knots,
                fitted.isSmooth() && knots < rows.valuesPerCycle(fit.period()) && coarse);
        double reach = coarse
                ? 0
                : 1 / fit.readings().valuesPerCycle(fit.period())
                        + 1.0 / fit.phases().bins();
        double rowsSeen = (double) fit.reference().size() * fit.readings().stride() / fitted.knots().length;
        for (int knot = 0; knot < knots; knot++) {
            double phase = learned.profile().phaseOf(knot);
            double blur = (Math.abs(fitted.at(phase + reach) + fitted.at(phase - reach) - 2 * fitted.at(phase))
                            + Math.abs(fitted.at(phase + reach) - fitted.at(phase - reach)) / 2)
                    / 2;
            learned.setKnot(knot, fitted.at(phase), 1 / (1 / rowsSeen + blur * blur / (noise * noise)));
        }
        return learned;
    }
}
