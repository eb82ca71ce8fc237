package io.github.nilometer.flink;

import static com.google.common.math.LongMath.saturatedSubtract;
import static io.github.nilometer.flink.Reading.UNKNOWN;

import java.time.Duration;
import org.apache.flink.streaming.api.TimerService;

/** Decides by the wall clock when the current key stops waiting, and when it expires. */
final class KeyTimers {
    /** Rows behind the watermark are gathered for this long, which is also Flink's interval between watermarks. */
    private static final long BATCH_MILLIS = 200;

    /** After a restart a key's rows may still be unread, so none expires for this long, or for its expiry time. */
    private static final long GRACE_MILLIS = Duration.ofHours(1).toMillis();

    private final Patience patience;
    private long startedAt;
    private long inputQuietSince = UNKNOWN;

    KeyTimers(Patience patience) {
        this.patience = patience;
    }

    void setStartedAt(long time) {
        startedAt = time;
    }

    /** Notes since when all of the task's inputs have been idle, or with {@link Reading#UNKNOWN} that one is not. */
    void setInputQuietSince(long time) {
        inputQuietSince = time;
    }

    /** Notes a row's arrival, and returns whether it is to be taken at once. */
    boolean arrive(Reading reading, KeyProgress progress, TimerService timers) {
        long now = timers.currentProcessingTime();
        boolean isFirst = progress.arrivedAt == UNKNOWN;
        progress.arrivedAt = now;
        if (isFirst) {
            awaitExpiry(progress, timers);
        }
        boolean isBehind = reading.timestamp <= timers.currentWatermark();
        if (patience.quiet() == 0 || timers.currentWatermark() == Backlog.END) {
            return isBehind;
        }
        if (isBehind) {
            progress.trailedAt = now;
        }
        if (isBehind || inputQuietSince != UNKNOWN) {
            wakeAfter(now, BATCH_MILLIS, timers);
        }
        return false;
    }

    /**
     * Returns the time up to which rows are due. That is the watermark, with two exceptions. A quiet input holds nothing
     * back. And the watermark says nothing about a key that trails it, so such a key goes by its own rows.
     */
    long limit(KeyProgress progress, TimerService timers) {
        long now = timers.currentProcessingTime();
        long watermark = timers.currentWatermark();
        boolean isKeyQuiet = progress.arrivedAt <= Math.max(inputQuietSince, now - patience.quiet());
        if (watermark == Backlog.END || (inputQuietSince != UNKNOWN && isKeyQuiet)) {
            progress.trailedAt = UNKNOWN;
            return Backlog.END;
        }
        if (progress.trailedAt != UNKNOWN && now >= trailsUntil(progress)) {
            progress.trailedAt = UNKNOWN;
        }
        return progress.trailedAt == UNKNOWN
                ? watermark
                : Math.min(watermark, saturatedSubtract(progress.reached(), patience.disorder() + 1));
    }

    private long trailsUntil(KeyProgress progress) {
        return Math.max(progress.trailedAt, startedAt) + patience.quiet();
    }

    boolean hasExpired(KeyProgress progress, TimerService timers) {
        return patience.expiry() > 0 && timers.currentProcessingTime() >= expiresAt(progress);
    }

    private long expiresAt(KeyProgress progress) {
        return Math.max(progress.arrivedAt + patience.expiry(), startedAt + Math.min(patience.expiry(), GRACE_MILLIS));
    }

    /** Sets timers for what is still to happen, after one of them has fired. */
    void awaitNext(KeyProgress progress, TimerService timers) {
        long quietAt = progress.arrivedAt + patience.quiet();
        if (progress.trailedAt != UNKNOWN) {
            wakeAfter(trailsUntil(progress), patience.quiet() / 4, timers);
        }
        if (inputQuietSince != UNKNOWN
                && progress.arrivedAt > inputQuietSince
                && quietAt > timers.currentProcessingTime()) {
            wakeAfter(quietAt, patience.quiet() / 4, timers);
        }
        awaitExpiry(progress, timers);
    }

    private void awaitExpiry(KeyProgress progress, TimerService timers) {
        if (patience.expiry() > 0) {
            wakeAfter(expiresAt(progress), patience.expiry() / 16, timers);
        }
    }

    /** Flink keeps one timer for each key and time, so rounding the time up keeps a key's timers few. */
    private static void wakeAfter(long time, long grain, TimerService timers) {
        long step = Math.max(1, grain);
        timers.registerProcessingTimeTimer((time / step + 1) * step);
    }
}
