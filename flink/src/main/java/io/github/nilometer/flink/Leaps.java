package io.github.nilometer.flink;

import static com.google.common.math.LongMath.saturatedMultiply;
import static com.google.common.math.LongMath.saturatedSubtract;

import java.time.Duration;
import java.util.List;

/**
 * Judges a row whose time leaps far ahead of its key's last. Taking a wrong time would make all the key's next rows
 * late, but a real pause looks just the same. So the rows that arrive after it decide.
 */
final class Leaps {
    enum Verdict {
        TAKE,
        /** The next rows will tell. */
        HOLD,
        /** The stream went on from where it was. */
        STRAY
    }

    private static final int USUAL_STEPS = 10;
    private static final long FIRST_REACH = Duration.ofHours(1).toMillis();

    /** So many rows at the key's pace are real, even if earlier ones follow, as they may from another partition. */
    private static final int LONG_RUN = 20;

    private final KeyProgress progress;
    private final long disorder;

    Leaps(KeyProgress progress, long disorder) {
        this.progress = progress;
        this.disorder = disorder;
    }

    /** Returns the longest step that is no leap. */
    private long reach() {
        return Math.max(
                disorder, progress.usualStep == 0 ? FIRST_REACH : saturatedMultiply(USUAL_STEPS, progress.usualStep));
    }

    /**
     * Judges one of the waiting rows, which are in order. A key's first row is a leap too.
     *
     * @param isEnd whether no more rows will come
     */
    Verdict judge(List<Reading> waiting, int place, long lastTaken, boolean isEnd) {
        long within = Math.max(Reading.UNKNOWN + 1, saturatedSubtract(waiting.get(place).timestamp, reach()));
        if (lastTaken >= within || progress.reached() >= within || isInLongRun(waiting, place)) {
            return Verdict.TAKE;
        }
        if (progress.lastArrival < within && (isEnd || progress.previousArrival < within)) {
            return Verdict.STRAY;
        }
        return isEnd ? Verdict.TAKE : Verdict.HOLD;
    }

    private boolean isInLongRun(List<Reading> waiting, int place) {
        int run = 0;
        for (int row = Math.max(1, place - LONG_RUN + 2); row < waiting.size() && run < LONG_RUN - 1; row++) {
            if (saturatedSubtract(waiting.get(row).timestamp, waiting.get(row - 1).timestamp) <= reach()) {
                run++;
            } else if (row > place) {
                break;
            } else {
                run = 0;
            }
        }
        return run >= LONG_RUN - 1;
    }

    /** Learns the key's pace from a step that was taken. A pause counts as the longest step that is no leap. */
    void learn(long from, long to) {
        if (from != Reading.UNKNOWN && to > from) {
            long step = Math.min(saturatedSubtract(to, from), reach());
            progress.usualStep = progress.usualStep == 0 ? step : progress.usualStep + (step - progress.usualStep) / 4;
        }
    }
}
