package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.outcome.Roster;
import io.github.nilometer.engine.survey.Findings;
import io.github.nilometer.engine.universe.HazardMember;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.ModelNeeds;
import io.github.nilometer.engine.universe.Universe;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Draws a seeded series from a universe's models. Each row is drawn from its segment's predictive and then learned from,
 * which is the same as drawing the segment's parameters from the prior once. So a narrow prior fixes them. Lags before
 * the first row are 0. Get one from {@link DetectorBuilder#simulation}, and use it from one thread at a time.
 */
public final class Simulation {
    private static final int MOST_TRIES = 100;

    private final Universe universe;
    private final Scale scale;
    private final Roster roster;
    private final List<String> series;
    private final List<String> exogenous;
    private final ModelNeeds needs;
    private final SimulatedInputs inputs;
    private final RandomGenerator random;
    private final HazardMember hazard;
    private Member member;
    private @Nullable SimulatedSegment segment;
    private long rows;

    /** Standardised series, with the smallest change that the settings give: a model's priors may follow it. */
    private record Standard(ModelContext context) implements Scale {
        @Override
        public double centre(int series) {
            return 0;
        }

        @Override
        public double spread(int series) {
            return 1;
        }

        @Override
        public double smallestChange(int series) {
            return context.smallestChange(series);
        }
    }

    Simulation(Request request, long seed) {
        Setup setup = new Planner(request).unseen();
        universe = setup.compose(new Findings());
        scale = new Standard(setup.context());
        roster = new Roster(universe.models());
        series = request.columns().series();
        exogenous = request.columns().exogenous();
        needs = new ModelNeeds(universe.models(), setup.context());
        inputs = new SimulatedInputs(exogenous.size(), new SplittableRandom(~seed).nextLong());
        random = new SplittableRandom(seed);
        hazard = universe.hazards().get(random.nextInt(universe.hazards().size()));
        member = modelFromPrior();
    }

    /** Returns the names of the series. */
    public List<String> series() {
        return series;
    }

    /** Returns the names of the exogenous columns. */
    public List<String> exogenous() {
        return exogenous;
    }

    /**
     * Takes the exogenous values and the time of each row that will be drawn, from the first on. Their series are ignored.
     * Without them, exogenous values are drawn from the standard normal distribution, and rows have no time.
     */
    public Simulation given(List<Row> known) {
        inputs.use(known);
        return this;
    }

    /** Returns the names of the models. */
    public List<String> models() {
        return roster.names();
    }

    /** Returns the model of the current segment. The first is drawn from the prior, unless a change names it. */
    public String model() {
        return member.name();
    }

    /** Draws a model's name from the prior, by weight. */
    public String drawModel() {
        return modelFromPrior().name();
    }

    /** Draws the length of a segment that starts at the next row, up to {@code most}. Of several hazards, one serves throughout. */
    public long drawLength(long most) {
        return guarded(hazard.description(), () -> {
            long length = 1;
            while (length < most
                    && !(random.nextDouble() < hazardAt(rows + length).probability(length))) {
                length++;
            }
            return length;
        });
    }

    private Hazard hazardAt(long row) {
        return hazard.hazard().readsRows() ? hazard.hazard().at(inputs.forHazards(row)) : hazard.hazard();
    }

    /** Makes the next row start a new segment of this model, whatever parameters its prior gives. */
    public void change(String model) {
        member = universe.models().get(roster.position(model));
        segment = open(random.nextLong());
    }

    /**
     * Makes the next row start a new segment of this model that does not explode within {@code length} rows. A wide
     * prior on the lags often gives unstable coefficients, so such a segment is drawn again, up to 100 times.
     *
     * @return false if every draw exploded, in which case the last one stands
     */
    public boolean changeToStable(String model, long length) {
        member = universe.models().get(roster.position(model));
        long seed = 0;
        boolean isStable = false;
        for (int tries = 0; tries < MOST_TRIES && !isStable; tries++) {
            seed = random.nextLong();
            SimulatedSegment trial = open(seed);
            isStable = guarded(member.description(), () -> member.model().lags() == 0 || trial.staysStable(length));
        }
        segment = open(seed);
        return isStable;
    }

    /**
     * Draws the next row.
     *
     * @throws ConfigurationException if the segment's parameters take the series beyond ±1e100
     */
    public Row next() {
        if (segment == null) {
            segment = open(random.nextLong());
        }
        double[] values = guarded(member.description(), segment::draw);
        if (!SimulatedSegment.isUsable(values)) {
            throw new ConfigurationException(
                    "At row %s, the model '%s' has exploded: its prior gives unstable coefficients. Narrow the prior."
                            .formatted(rows, member.name()));
        }
        double[] cells = Arrays.copyOf(values, values.length + exogenous.size());
        for (int column = 0; column < exogenous.size(); column++) {
            cells[values.length + column] = inputs.cell(rows, column);
        }
        return inputs.row(rows++, Arrays.copyOf(needs.withoutUnsupported(cells), values.length));
    }

    private SimulatedSegment open(long seed) {
        int raw = needs.unscaled().nextSetBit(series.size());
        if (raw >= 0 && inputs.areDrawn()) {
            throw new ConfigurationException(
                    "A model needs '%s' in its own units, so it cannot be drawn. Give its values, as with --given FILE."
                            .formatted(exogenous.get(raw - series.size())));
        }
        double[][] earlier = segment == null ? new double[universe.lags() + 1][series.size()] : segment.recent();
        return guarded(
                member.description(), () -> new SimulatedSegment(member.model(), scale, inputs, rows, earlier, seed));
    }

    private Member modelFromPrior() {
        double left = random.nextDouble()
                * universe.models().stream().mapToDouble(Member::weight).sum();
        for (Member candidate : universe.models()) {
            left -= candidate.weight();
            if (left < 0) {
                return candidate;
            }
        }
        return universe.models().get(0);
    }

    private <T> T guarded(String culprit, Supplier<T> call) {
        try {
            return call.get();
        } catch (ConfigurationException explained) {
            throw explained;
        } catch (Throwable failure) {
            throw new PluginGuard(() -> culprit).blame(failure).atRow(rows);
        }
    }
}
