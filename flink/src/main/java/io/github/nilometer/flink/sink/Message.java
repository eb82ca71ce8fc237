package io.github.nilometer.flink.sink;

import java.io.Serializable;

/** A record to write. It gets the time of writing, since an old event time would have it expire at once. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared, and Kafka takes arrays.
public record Message(byte[] key, byte[] value) {
    /** Turns a stream's elements into messages. */
    @FunctionalInterface
    public interface Format<T> extends Serializable {
        /** Returns the message for an element. */
        Message of(T element);
    }
}
