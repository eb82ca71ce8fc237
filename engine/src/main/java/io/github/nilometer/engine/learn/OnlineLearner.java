package io.github.nilometer.engine.learn;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.engine.gradient.EvidenceGradient;
import io.github.nilometer.engine.gradient.Learnable;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Steps along the gradient of each row's log predictive density (Caron, Doucet and Gottardo, 2012). The gradients of a
 * few rows make one step, since new values cost a plugin some work. {@link Follower} decides how long a step is.
 */
public final class OnlineLearner {
    private static final int ROWS_PER_MODEL_STEP = 8;
    /** A hazard that depends on the length computes all of its terms afresh after a step. */
    private static final int ROWS_PER_HAZARD_STEP = 32;

    private static final int ROWS_PER_REVIEW = 128;

    private final EvidenceGradient ledger;
    private List<Pupil> pupils = List.of();
    private long rows;
    private long skippedSteps;

    /** A model or hazard, with a follower for each of its hyperparameters. */
    private record Pupil(Learnable learnable, List<Follower> followers) {}

    /** Creates a learner of all that the ledger lists. */
    public OnlineLearner(EvidenceGradient ledger) {
        this.ledger = ledger;
        refresh();
    }

    /** Takes up a change of the universe. */
    public void refresh() {
        Map<Integer, Pupil> known = new HashMap<>();
        for (Pupil pupil : pupils) {
            known.put(pupil.learnable().offset(), pupil);
        }
        pupils = new ArrayList<>();
        for (Learnable learnable : ledger.learnables()) {
            Pupil pupil = known.get(learnable.offset());
            if (pupil == null) {
                pupil = new Pupil(
                        learnable,
                        learnable.hyperparameters().stream().map(Follower::new).toList());
            }
            pupils.add(pupil);
        }
    }

    /** Takes note of a row, and steps if it is time to. */
    public void step() {
        skippedSteps += ledger.spoilt();
        if (++rows % ROWS_PER_MODEL_STEP != 0) {
            return;
        }
        for (Pupil pupil : pupils) {
            int period = pupil.learnable().isHazard() ? ROWS_PER_HAZARD_STEP : ROWS_PER_MODEL_STEP;
            if (rows % period == 0) {
                step(pupil, period);
            }
        }
    }

    private void step(Pupil pupil, int period) {
        Learnable learnable = pupil.learnable();
        List<Hyperparameter> current = learnable.hyperparameters();
        boolean restart = isRefuted(pupil, current);
        double[] values = new double[current.size()];
        boolean moved = false;
        for (int i = 0; i < values.length; i++) {
            Follower follower = pupil.followers().get(i);
            Hyperparameter hyperparameter = current.get(i);
            double position = hyperparameter.unconstrained();
            double gradient = ledger.gradient(learnable.offset() + i);
            double next = position;
            if (!Double.isNaN(gradient)) {
                next = restart ? follower.restart(position, gradient) : follower.next(position, gradient, period);
            }
            values[i] = next == position ? hyperparameter.value() : validValue(hyperparameter, next);
            moved |= values[i] != hyperparameter.value();
            // A hazard's gradient keeps its sign all through a segment, so there that is no sign of a long way to go.
            if (rows % ROWS_PER_REVIEW == 0 && !learnable.isHazard()) {
                follower.review();
            }
        }
        if (moved) {
            learnable.set(values);
        }
    }

    /**
     * A prior that suited a long run of equal rows can be so wrong afterwards that no segment which opens with it ever
     * wins. Nothing would then correct it, so the shock at the end of that run sends it back to its starting values.
     */
    private boolean isRefuted(Pupil pupil, List<Hyperparameter> current) {
        for (int i = 0; i < current.size(); i++) {
            double gradient = ledger.gradient(pupil.learnable().offset() + i);
            if (pupil.followers().get(i).isRefuted(current.get(i).unconstrained(), gradient)) {
                return true;
            }
        }
        return false;
    }

    private double validValue(Hyperparameter hyperparameter, double position) {
        double value = hyperparameter.valueAt(position);
        if (hyperparameter.allows(value)) {
            return value;
        }
        skippedSteps++;
        return hyperparameter.value();
    }

    /** Returns how many steps were left out, for a gradient that was not finite or a value that was not valid. */
    public long skippedSteps() {
        return skippedSteps;
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        out.writeLong(rows);
        out.writeLong(skippedSteps);
        for (Pupil pupil : pupils) {
            for (Follower follower : pupil.followers()) {
                follower.save(out);
            }
        }
    }

    /** Reads the state, after the filter has read its own. */
    public void restore(StateReader in) throws IOException {
        rows = in.readLong();
        skippedSteps = in.readLong();
        pupils = new ArrayList<>();
        for (Learnable learnable : ledger.learnables()) {
            List<Follower> followers = new ArrayList<>();
            for (int left = learnable.hyperparameters().size(); left > 0; left--) {
                followers.add(new Follower(in));
            }
            pupils.add(new Pupil(learnable, followers));
        }
    }
}
