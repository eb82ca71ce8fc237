package io.github.nilometer.flink;

import java.io.Serializable;

/**
 * How long a key waits, in milliseconds.
 *
 * @param disorder how far its rows may be out of order, in event time
 * @param quiet how long it waits for more rows before it takes those that it has, on the wall clock
 * @param expiry how long it is kept without rows, on the wall clock, or 0 to keep it for ever
 */
record Patience(long disorder, long quiet, long expiry) implements Serializable {
    /** The watermarks alone decide. */
    static final Patience NONE = new Patience(0, 0, 0);
}
