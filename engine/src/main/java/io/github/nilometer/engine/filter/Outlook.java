package io.github.nilometer.engine.filter;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.recursion.HazardTerms;
import io.github.nilometer.engine.recursion.ModelFilter;
import java.util.Arrays;
import java.util.List;

/** What a forecast needs from the filter. It is valid during one call of {@link Posterior#lookAhead}. */
public final class Outlook {
    private final Filter filter;
    private final Scale now;
    private final List<Candidate> running;
    private final List<Candidate> fresh;
    private final HazardTerms[] hazards;

    /** A segment that may produce the next rows. */
    public static final class Candidate {
        private final ModelFilter model;
        private final int slot;
        private final long length;
        private final double[] chances;

        Candidate(ModelFilter model, int slot, long length, double[] chances) {
            this.model = model;
            this.slot = slot;
            this.length = length;
            this.chances = chances;
        }

        static Candidate opened(ModelFilter model, long row, Scale now) {
            return new Candidate(model, model.guard.call(() -> model.open(row, now)), 0, new double[0]);
        }

        void close() {
            model.close(slot);
        }

        /** Returns the number of rows that it has. */
        public long length() {
            return length;
        }

        /** Returns the joint posterior of a running segment and a hazard. */
        public double chance(int hazard) {
            return chances[hazard];
        }

        /** Returns the prior of its model. */
        public double modelPrior() {
            return Math.exp(model.logModelPrior);
        }

        /** Returns its predictive, wrapped so that a failure names the model. */
        public PosteriorPredictive predict(Inputs inputs) {
            return new GuardedPredictive(model.guard.call(() -> model.segments.predict(slot, inputs)), model.guard);
        }
    }

    Outlook(Filter filter, Scale now, List<Candidate> running, List<Candidate> fresh) {
        this.filter = filter;
        this.now = now;
        this.running = running;
        this.fresh = fresh;
        hazards = new HazardTerms[filter.hazards.size()];
        Arrays.setAll(hazards, filter.hazards::newTerms);
    }

    /** Returns the segments that have rows. Before the first row there are none. */
    public List<Candidate> running() {
        return running;
    }

    /** Returns a segment with no rows for each model. */
    public List<Candidate> fresh() {
        return fresh;
    }

    /** Returns the scale of the next row. */
    public Scale scale() {
        return now;
    }

    /** Returns the number of series. */
    public int series() {
        return filter.options.series();
    }

    /** Returns the number of hazards. */
    public int hazards() {
        return hazards.length;
    }

    /** Returns H(length) of one hazard. */
    public double hazard(int hazard, long length) {
        return hazards[hazard].probability(length);
    }

    /** Returns a series' value this many rows before the next row. */
    public double lagged(int lag, int series) {
        return filter.history.value(filter.rows() - lag, series);
    }
}
