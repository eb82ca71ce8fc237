package io.github.nilometer.flink;

/** A row that was not used. It is a Flink POJO, so its fields are public; later releases may add more. */
public final class Rejection {
    /** The kinds of rejection. Later releases may add more. */
    public enum Reason {
        /** Its key's detector had already taken a later row. It gets no index. */
        LATE,
        /** It could not be read, or has a value that the detector cannot use. With a time, it counts as missing. */
        BAD,
        /** The detector failed on it, and the key starts afresh with the next row, at index 0. */
        FAILED,
        /** Its time leapt far ahead, and its key's next rows went on from the time before. It gets no index. */
        EARLY
    }

    /** The row. */
    public Reading reading = new Reading();

    /** The kind of rejection. */
    public Reason reason = Reason.BAD;

    /** The cause, in words. */
    public String message = "";

    /** Creates a rejection with nothing set. */
    public Rejection() {}

    static Rejection of(Reading reading, Reason reason, String message) {
        Rejection rejection = new Rejection();
        rejection.reading = reading;
        rejection.reason = reason;
        rejection.message = message;
        return rejection;
    }
}
