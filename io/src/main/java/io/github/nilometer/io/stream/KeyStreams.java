package io.github.nilometer.io.stream;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.io.keys.Keys;
import io.github.nilometer.io.stream.Expiry.Moment;
import io.github.nilometer.io.stream.ReplayFilter.Start;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The keys of a stream that are being watched. A key starts with its first row, and is forgotten once it has expired. */
public final class KeyStreams {
    private final Map<String, KeyStream> streams = new LinkedHashMap<>();
    private final Function<String, DetectorBuilder> builders;
    private final Expiry expiry;
    private final Start start;
    private boolean hasForgotten;
    /** The latest time of any forgotten key. A replay's rows up to it have been seen, though no key says so. */
    private double forgottenUntil = Double.NEGATIVE_INFINITY;

    private boolean mayBeReplay;

    /** Starts with no key. */
    public KeyStreams(Function<String, DetectorBuilder> builders, Expiry expiry, Start start) {
        this.builders = builders;
        this.expiry = expiry;
        this.start = start;
    }

    /** Returns the keys' streams, the oldest first. */
    public Collection<KeyStream> all() {
        return Collections.unmodifiableCollection(streams.values());
    }

    /** Returns why a text cannot be a key, with the way out, if it cannot. */
    public static Optional<String> problemWith(String key) {
        if (key.isEmpty()) {
            return Optional.of("this row has no key. Fill it in.");
        }
        return key.length() > Keys.LONGEST ? Optional.of(Keys.tooLong()) : Optional.empty();
    }

    /** Returns whether a key is being watched. */
    public boolean has(String key) {
        return streams.containsKey(key);
    }

    /** Returns a key's stream, which it starts if need be. */
    public KeyStream get(String key) {
        return streams.computeIfAbsent(
                key,
                fresh -> new KeyStream(
                        fresh,
                        Watcher.start(builders.apply(fresh)),
                        new Position(),
                        Start.CONTINUES,
                        new Moment(Long.MAX_VALUE, Double.NaN)));
    }

    /** Stops watching a key. */
    public void remove(String key) {
        streams.remove(key);
    }

    /** Returns whether this is a replayed row of a key that has since expired. */
    public boolean wasForgotten(String key, StreamRow row) {
        return mayBeReplay && !has(key) && !(row.time() > forgottenUntil);
    }

    /** Notes that a key is about to take a new row. If it has been idle for too long, it starts afresh. */
    public void touch(KeyStream stream, StreamRow row) {
        mayBeReplay = false;
        Moment now = expiry.advance(row);
        if (expiry.hasPassed(stream.lastSeen, now)) {
            stream.watcher = Watcher.start(builders.apply(stream.key));
        }
        stream.lastSeen = now;
    }

    /** Forgets the keys that have expired. To save work it looks only now and then, unless room is needed. */
    public void sweep(boolean isRoomNeeded) {
        if (expiry.isSweepDue() || isRoomNeeded) {
            streams.values().removeIf(stream -> {
                boolean hasExpired = expiry.hasPassed(stream.lastSeen, expiry.now());
                hasForgotten |= hasExpired;
                forgottenUntil = hasExpired ? Math.max(forgottenUntil, stream.position.highestTime) : forgottenUntil;
                return hasExpired;
            });
        }
    }

    void save(StateWriter out, boolean hasKeys) throws IOException {
        if (hasKeys) {
            expiry.save(out);
            out.writeBoolean(hasForgotten);
            out.writeDouble(forgottenUntil);
            out.writeInt(streams.size());
        }
        for (KeyStream stream : streams.values()) {
            if (hasKeys) {
                out.writeText(stream.key);
                out.writeLong(stream.lastSeen.rows());
                out.writeDouble(stream.lastSeen.time());
            }
            stream.position.save(out);
            out.writeBlock(stream.watcher.snapshot());
        }
    }

    void restore(StateReader in, boolean hasKeys) throws IOException {
        if (hasKeys) {
            expiry.restore(in);
            hasForgotten = in.readBoolean();
            forgottenUntil = in.readDouble();
            mayBeReplay = start == Start.BY_TIME && Double.isFinite(forgottenUntil);
        }
        if (hasForgotten && start == Start.REPLAYS) {
            throw new ConfigurationException(
                    "Some of its keys have expired, so --replay cannot count their rows. Leave it out, or give --continue.");
        }
        for (int left = hasKeys ? in.readCount() : 1; left > 0; left--) {
            String key = hasKeys ? in.readText() : "";
            Moment seen = hasKeys ? new Moment(in.readLong(), in.readDouble()) : expiry.now();
            Position position = Position.read(in);
            streams.put(
                    key,
                    new KeyStream(key, Watcher.restore(builders.apply(key), in.readBlock()), position, start, seen));
        }
    }
}
