package io.github.nilometer.flink;

import io.github.nilometer.io.stream.AlertLine;

/** A confirmed change in one key's stream. It is a Flink POJO, so its fields are public; later releases may add more. */
public final class ChangeAlert {
    /** The stream that changed. */
    public String key = "";

    /** The first row of the new segment, among the key's rows in order of time, from 0. */
    public long index;

    /** The label of that row. */
    public String time = "";

    /** The row that confirmed the change. */
    public long confirmedAt;

    /** The label of that row. */
    public String confirmedTime = "";

    /** The event time of that row, which is also this record's. */
    public long confirmedTimestamp;

    /** The chance, at that row, that the current segment began near the index. */
    public double confidence;

    /** The model of the segment that ended. */
    public String modelBefore = "";

    /** The most probable model of the new segment so far. */
    public String modelAfter = "";

    /** Creates an alert with nothing set. */
    public ChangeAlert() {}

    static ChangeAlert of(AlertLine line, Reading confirming) {
        ChangeAlert alert = new ChangeAlert();
        alert.key = confirming.key;
        alert.index = line.index();
        alert.time = line.time();
        alert.confirmedAt = line.confirmedAt();
        alert.confirmedTime = line.confirmedTime();
        alert.confirmedTimestamp = confirming.timestamp;
        alert.confidence = line.confidence();
        alert.modelBefore = line.modelBefore();
        alert.modelAfter = line.modelAfter();
        return alert;
    }

    /** Returns the JSON line that {@code nilometer watch} writes, with the key in front. */
    public String toJson() {
        return new AlertLine(index, time, confirmedAt, confirmedTime, confidence, modelBefore, modelAfter).toJson(key);
    }

    @Override
    public String toString() {
        return toJson();
    }
}
