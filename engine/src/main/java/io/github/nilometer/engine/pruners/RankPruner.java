package io.github.nilometer.engine.pruners;

import io.github.nilometer.api.pruner.Hypotheses;
import io.github.nilometer.api.pruner.Pruner;
import java.util.OptionalInt;

/** Drops what is below a minimum, and then the least probable beyond a cap. The most probable always stays. */
final class RankPruner implements Pruner {
    private final int cap;
    private final double logMinimum;

    RankPruner(int cap, double minimum) {
        this.cap = cap;
        logMinimum = Math.log(minimum);
    }

    @Override
    public OptionalInt capacity() {
        return OptionalInt.of(cap);
    }

    @Override
    public void prune(Hypotheses hypotheses) {
        // A row adds one hypothesis, so one drop is enough to return to the cap.
        if (!dropBelowMinimum(hypotheses) && hypotheses.size() > cap) {
            hypotheses.drop(hypotheses.leastProbable());
        }
    }

    private boolean dropBelowMinimum(Hypotheses hypotheses) {
        if (logMinimum == Double.NEGATIVE_INFINITY) {
            return false;
        }
        int best = 0;
        for (int i = 1; i < hypotheses.size(); i++) {
            best = hypotheses.logProbability(i) > hypotheses.logProbability(best) ? i : best;
        }
        boolean dropped = false;
        for (int i = 0; i < hypotheses.size(); i++) {
            if (i != best && hypotheses.logProbability(i) < logMinimum) {
                hypotheses.drop(i);
                dropped = true;
            }
        }
        return dropped;
    }
}
