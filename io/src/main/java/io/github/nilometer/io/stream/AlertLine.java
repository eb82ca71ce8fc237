package io.github.nilometer.io.stream;

import io.github.nilometer.io.json.JsonObject;

/** An alert with the labels of its two rows. A row without a label has empty text. */
public record AlertLine(
        long index,
        String time,
        long confirmedAt,
        String confirmedTime,
        double confidence,
        String modelBefore,
        String modelAfter,
        String tag) {
    /** Creates an alert whose row has no text in a column of {@code --label}. */
    public AlertLine(
            long index,
            String time,
            long confirmedAt,
            String confirmedTime,
            double confidence,
            String modelBefore,
            String modelAfter) {
        this(index, time, confirmedAt, confirmedTime, confidence, modelBefore, modelAfter, "");
    }

    /** Returns it as a JSON object on one line, which starts with the stream's key unless that is empty. */
    public String toJson(String key) {
        return new JsonObject()
                .putUnlessEmpty("key", key)
                .put("index", index)
                .putText("time", time)
                .putUnlessEmpty("label", tag)
                .put("confirmedAt", confirmedAt)
                .putText("confirmedTime", confirmedTime)
                .put("confidence", confidence)
                .put("modelBefore", modelBefore)
                .put("modelAfter", modelAfter)
                .toAscii();
    }
}
