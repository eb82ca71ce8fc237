package io.github.nilometer.engine.filter;

import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.engine.path.PathCodec;
import io.github.nilometer.engine.recursion.FilterOptions;
import io.github.nilometer.engine.recursion.HazardLayer;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.rows.FilterRow;
import io.github.nilometer.engine.rows.LagHistory;
import io.github.nilometer.engine.segmentation.ChangeJudge;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Stops updating models that have long been improbable. A change, or a run of poor predictions, wakes them all, and they catch up by replaying the
 * latest rows. It also holds those rows; with the policy off there is one.
 */
final class SleepPolicy {
    /** A model is improbable while its posterior is below a tenth of its prior. */
    private static final double LOG_IMPROBABLE = Math.log(0.1);
    /** Sleepers also wake after this many times the patience, in case only they can see a change. */
    private static final int LONGEST_SLEEP = 32;

    private final List<ModelFilter> models;

    private final HazardLayer hazards;
    private final LagHistory history;
    private final int patience;
    private final FilterRow[] recentRows;
    private final SurpriseAlarm surprise = new SurpriseAlarm();
    private long held;
    private long lastWaking;
    private long lastChange;

    SleepPolicy(List<ModelFilter> models, HazardLayer hazards, LagHistory history, FilterOptions options) {
        this.models = models;

        this.hazards = hazards;
        this.history = history;
        patience = options.sleepAfter();
        recentRows = new FilterRow[Math.max(1, patience)];
        Arrays.setAll(
                recentRows,
                i -> new FilterRow(
                        history, options.positions(), options.series(), options.exogenous(), hazards.size()));
    }

    FilterRow rowAt(long row) {
        return patience == 0 ? recentRows[0] : recentRows[(int) (row % patience)];
    }

    /** Looks at the posterior after a row, and returns whether it changed the hypotheses. */
    boolean review(double[] logModelPosterior, long segmentStart, double logDensity) {
        if (patience == 0) {
            return false;
        }
        held = Math.min(patience, held + 1);
        boolean surprised = surprise.add(logDensity);
        if (surprised
                || segmentStart > lastChange + ChangeJudge.TOLERANCE
                || history.rows() - lastWaking > (long) LONGEST_SLEEP * patience) {
            lastChange = Math.max(lastChange, segmentStart);
            return wakeAll();
        }
        boolean changed = false;
        for (int i = 0; i < models.size(); i++) {
            ModelFilter model = models.get(i);
            if (!model.asleep) {
                boolean improbable =
                        model.slots.count > 0 && logModelPosterior[i] < model.logModelPrior + LOG_IMPROBABLE;
                model.improbableRows = improbable ? model.improbableRows + 1 : 0;
                if (model.improbableRows >= patience) {
                    model.asleep = true;
                    model.clear(history.rows());
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** Wakes every sleeper, and returns whether there was one. */
    boolean wakeAll() {
        lastWaking = history.rows();
        boolean woke = false;
        for (ModelFilter model : models) {
            model.improbableRows = 0;
            if (model.asleep) {
                model.asleep = false;
                woke = true;
                for (long row = history.rows() - held; row < history.rows(); row++) {
                    Hazard[] atRow = hazards.readsRows() && model.slots.count > 0
                            ? hazards.at(rowAt(row).forHazards())
                            : null;
                    if (atRow != null) {
                        model.end(row, atRow);
                    }
                    model.advance(rowAt(row));
                    model.normalise(rowAt(row).logNormaliser);
                }
            }
        }
        return woke;
    }

    void save(StateWriter out, PathCodec codec) throws IOException {
        surprise.save(out);
        out.writeLong(held);
        out.writeLong(lastWaking);
        out.writeLong(lastChange);
        for (long row = history.rows() - held; row < history.rows(); row++) {
            rowAt(row).save(out, codec);
        }
    }

    void restore(StateReader in, PathCodec codec) throws IOException {
        surprise.restore(in);
        held = in.readLong();
        lastWaking = in.readLong();
        lastChange = in.readLong();
        for (long row = history.rows() - held; row < history.rows(); row++) {
            rowAt(row).restore(in, codec);
        }
    }
}
