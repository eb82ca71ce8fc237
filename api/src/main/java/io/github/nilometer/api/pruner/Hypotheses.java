package io.github.nilometer.api.pruner;

/**
 * One model's run-length distribution, in no particular order. It is valid during one call of {@link Pruner#prune}.
 * Positions, the size and the probabilities stay as they are throughout that call. The host implements it.
 */
public interface Hypotheses {
    /** Returns the number of hypotheses. */
    int size();

    /** Returns how many rows ago a hypothesis's segment began: 0 if at the latest row. No two are equal. */
    long runLength(int position);

    /** Returns log p(run length | model, rows so far). It may be negative infinity. */
    double logProbability(int position);

    /** Returns the position of a hypothesis that is the least probable, to within rounding. The host may know it sooner. */
    default int leastProbable() {
        int least = 0;
        for (int position = 1; position < size(); position++) {
            least = logProbability(position) < logProbability(least) ? position : least;
        }
        return least;
    }

    /** Drops a hypothesis. */
    void drop(int position);

    /** Keeps a hypothesis with another probability, given as a finite log. */
    void reweight(int position, double logProbability);
}
