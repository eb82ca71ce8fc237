package io.github.nilometer.flink;

import static io.github.nilometer.flink.Reading.UNKNOWN;

/** What a key remembers of how its rows arrive. Flink holds it as an array, which a later release can lengthen. */
final class KeyProgress {
    /** The event times of the last row to arrive and of the one before it. Late rows do not count. */
    long lastArrival = UNKNOWN;

    long previousArrival = UNKNOWN;

    /** A running mean of the steps between the times of the rows taken, or 0 before the first step. */
    long usualStep;

    /** The wall clock at the last arrival. */
    long arrivedAt = UNKNOWN;

    /** The wall clock at the last arrival behind the watermark, for as long as the key sorts its rows by itself. */
    long trailedAt = UNKNOWN;

    /** For {@link NumericTimes}: the last number that was a count, the last that was a date, and the last taken. */
    long lastCount = UNKNOWN;

    long lastDate = UNKNOWN;
    long lastTakenCount = UNKNOWN;

    static KeyProgress of(long[] saved) {
        KeyProgress progress = new KeyProgress();
        progress.lastArrival = saved[0];
        progress.previousArrival = saved[1];
        progress.usualStep = saved[2];
        progress.arrivedAt = saved[3];
        progress.trailedAt = saved[4];
        progress.lastCount = saved[5];
        progress.lastDate = saved[6];
        progress.lastTakenCount = saved[7];
        return progress;
    }

    long[] saved() {
        return new long[] {
            lastArrival, previousArrival, usualStep, arrivedAt, trailedAt, lastCount, lastDate, lastTakenCount
        };
    }

    void arrive(long timestamp) {
        previousArrival = lastArrival;
        lastArrival = timestamp;
    }

    /** Returns the time that the key has surely reached, since one wrong time cannot raise it. */
    long reached() {
        return Math.min(lastArrival, previousArrival);
    }
}
