package io.github.nilometer.engine;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.outcome.RowOutcome;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.result.Alert;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.survey.Digest;
import io.github.nilometer.engine.survey.Evidence;
import io.github.nilometer.engine.undo.InputSegmentation;
import io.github.nilometer.engine.undo.InputView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets a live stream change its plan. It keeps a digest of the rows, and looks at it whenever the stream has grown by a
 * quarter. If the providers then choose otherwise, a new run takes over. That run first filters the digest's rows in
 * silence, so that it starts with their evidence.
 */
final class Replanner {
    private static final int FIRST_LOOK = 20;
    private static final double GROWTH = 1.25;
    /** A new run cannot judge its own first rows, so the run before it answers for these. */
    private static final int OVERLAP = 64;
    /** A change this near to a row is the same change, as for the filter's own alerts. */
    private static final int NEAR = 5;

    private final Request request;
    private final Digest digest;
    /** The runs that still answer for some rows, oldest first. There are none unless the segmentation is kept. */
    private final List<Run> earlier = new ArrayList<>();

    private @Nullable Planner planner;
    private Run run;
    private long nextLook = FIRST_LOOK;
    private long indexOfLastLook;
    private long lastConfirmedAt = Long.MIN_VALUE;
    /** A change that began up to this row may have been announced under an earlier plan. */
    private long announcedUntil = Long.MIN_VALUE;

    private Replanner(Request request, Digest digest, Run run) {
        this.request = request;
        this.digest = digest;
        this.run = run;
    }

    /** Goes on from a run and the digest of its history, if it had one. */
    Replanner(Request request, Planner planner, Digest digest, Run run) {
        this(request, digest, run);
        this.planner = planner;
        scheduleLook();
    }

    Run run() {
        return run;
    }

    /** Keeps the present plan for good, as when a caller edits its models. */
    void stop() {
        nextLook = Long.MAX_VALUE;
    }

    /** Returns the settings that give the same looks, unless the models are named or the looks have stopped. */
    Optional<Settings> settings() {
        return nextLook != Long.MAX_VALUE && planner().surveys()
                ? Optional.of(planner().settingsBeforeLooking())
                : Optional.empty();
    }

    private Planner planner() {
        planner = planner == null ? new Planner(request) : planner;
        return planner;
    }

    RowOutcome update(double[] cells, @Nullable RowTime time) {
        RowOutcome outcome;
        try {
            outcome = run.update(cells, time);
        } catch (RowException refused) {
            if (run.isMidRow() || nextLook == Long.MAX_VALUE || !replansFor(cells, time)) {
                throw refused;
            }
            outcome = run.update(cells, time);
        }
        if (outcome.alert != null && outcome.alert.index() <= announcedUntil) {
            outcome.alert = null;
        }
        lastConfirmedAt = outcome.alert == null ? lastConfirmedAt : outcome.index();
        digest.add(cells, RowPosition.of(outcome.index(), time));
        if (digest.rowsSeen() >= nextLook) {
            Alert missed = look(digest.evidence());
            if (missed != null && missed.index() > announcedUntil && missed.index() >= indexOfLastLook) {
                outcome.alert = InputView.confirmedLater(missed, outcome.index());
                lastConfirmedAt = outcome.index();
            }
            indexOfLastLook = outcome.index();
            scheduleLook();
        }
        return outcome;
    }

    /** A value that the plan refuses may show that the plan is wrong, as a fraction does among supposed counts. */
    private boolean replansFor(double[] cells, @Nullable RowTime time) {
        if (run.setup.findings.advised().isEmpty() || Arrays.stream(cells).anyMatch(BadCell::isTooLarge)) {
            return false;
        }
        Run before = run;
        look(digest.evidenceWith(cells, RowPosition.of(run.rows(), time)));
        return !run.equals(before);
    }

    private void scheduleLook() {
        nextLook = Math.max(FIRST_LOOK, (long) Math.ceil(GROWTH * (double) digest.rowsSeen()));
    }

    /** Returns the last change that a new run found in the digest, if the plan changed. */
    private @Nullable Alert look(Evidence evidence) {
        Run next = planner().plan(evidence, run.setup.findings.advised());
        if (next.hasPlanOf(run)) {
            run.setup.findings = next.setup.findings;
            return null;
        }
        Alert last = next.catchUp(digest.evidence().rows());
        next.scores = run.scores;
        if (request.keepsSegmentation() && next.setup.clock.firstIndex() > 0) {
            earlier.add(run);
        }
        run = next;
        announcedUntil = lastConfirmedAt + NEAR;
        return last;
    }

    /** Returns the segmentation of all rows: each stretch of them as the latest run that saw it found it. */
    InputSegmentation segmentation() {
        List<Run> runs = new ArrayList<>(earlier);
        runs.add(run);
        InputSegmentation whole = runs.get(0).segmentation();
        for (Run later : runs.subList(1, runs.size())) {
            whole = whole.then(later.segmentation(), later.setup.clock.firstIndex() + OVERLAP);
        }
        return whole;
    }

    /** Writes all but the present run. */
    void save(StateWriter out) throws IOException {
        out.writeLong(nextLook);
        out.writeLong(indexOfLastLook);
        out.writeLong(lastConfirmedAt);
        out.writeLong(announcedUntil);
        digest.save(out);
        out.writeInt(earlier.size());
        for (Run past : earlier) {
            Snapshots.writeRun(out, past);
        }
    }

    static Replanner read(StateReader in, Request request, Run run) throws IOException {
        Replanner restored = new Replanner(request, request.columns().newDigest(), run);
        restored.nextLook = in.readLong();
        restored.indexOfLastLook = in.readLong();
        restored.lastConfirmedAt = in.readLong();
        restored.announcedUntil = in.readLong();
        restored.digest.restore(in);
        if (run.isWarmingUp()) {
            run.setup.look = restored.planner().planBlind().setup.look;
        }
        for (int left = in.readCount(); left > 0; left--) {
            restored.earlier.add(Snapshots.readRun(in, request, Snapshots.readPlan(in)));
        }
        return restored;
    }
}
