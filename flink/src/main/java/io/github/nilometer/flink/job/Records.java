package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.nilometer.flink.ChangeAlert;
import io.github.nilometer.flink.Rejection;
import io.github.nilometer.flink.sink.Message;
import io.github.nilometer.io.json.JsonObject;
import java.io.Serializable;
import java.util.Locale;

/**
 * The records that the job writes.
 *
 * @param hasRecordKeys whether streams are named after their records' keys, which the job's records then have too
 */
record Records(boolean hasRecordKeys) implements Serializable {
    Message alert(ChangeAlert alert) {
        return message(alert.key, alert.toJson());
    }

    Message rejection(Rejection rejection) {
        return message(rejection.reading.key, json(rejection));
    }

    static String json(Rejection rejection) {
        return new JsonObject()
                .putText("key", rejection.reading.key)
                .putText("time", rejection.reading.label)
                .put("source", rejection.reading.source)
                .put("reason", rejection.reason.name().toLowerCase(Locale.ROOT))
                .put("message", rejection.message)
                .toAscii();
    }

    private Message message(String stream, String json) {
        return new Message(hasRecordKeys ? RecordKeys.key(stream) : stream.getBytes(UTF_8), json.getBytes(UTF_8));
    }
}
