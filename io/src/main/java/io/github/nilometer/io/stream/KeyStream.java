package io.github.nilometer.io.stream;

/** One key's share of a stream: its detector, and how far it has been read. A stream without keys has one. */
public final class KeyStream {
    /** The key, which is empty in a stream without keys. */
    public final String key;

    /** How far it has been read. */
    public final Position position;

    /** What drops the rows that it has already seen. */
    public final ReplayFilter replays;

    Watcher watcher;
    Expiry.Moment lastSeen;

    KeyStream(String key, Watcher watcher, Position position, ReplayFilter.Start start, Expiry.Moment lastSeen) {
        this.key = key;
        this.watcher = watcher;
        this.position = position;
        this.lastSeen = lastSeen;
        replays = new ReplayFilter(position, start);
    }

    /** Returns its detector, which is a new one after the key has expired. */
    public Watcher watcher() {
        return watcher;
    }
}
