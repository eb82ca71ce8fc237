package io.github.nilometer.engine.filter;

import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Saves origins and back pointers once each, however many hypotheses share them. One table serves one snapshot. */
final class OriginTable {
    private static final int NEW = -1;
    private static final int NONE = -2;

    private final IdentityHashMap<Origin, Integer> originNumbers = new IdentityHashMap<>();
    private final IdentityHashMap<Stretch, Integer> stretchNumbers = new IdentityHashMap<>();
    private final Map<String, Integer> nameNumbers = new HashMap<>();
    private final List<Origin> origins = new ArrayList<>();
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    void write(StateWriter out, Origin origin) throws IOException {
        Integer number = originNumbers.putIfAbsent(origin, originNumbers.size());
        out.writeInt(number == null ? NEW : number);
        if (number == null) {
            out.writeLong(origin.start);
            out.writeDouble(origin.logMass);
            out.writeDouble(origin.logBestPath);
            writePath(out, origin.before);
            out.writeSizedDoubles(origin.gradient);
            writeCertainty(out, origin.certainty);
        }
    }

    Origin read(StateReader in) throws IOException {
        int number = in.readInt();
        if (number != NEW) {
            return origins.get(number);
        }
        Origin origin = new Origin(in.readLong(), in.readDouble(), in.readDouble(), readPath(in));
        origin.gradient = in.readSizedDoubles();
        origin.certainty = readCertainty(in);
        origins.add(origin);
        return origin;
    }

    /** Writes the last segment that is already known, and then the later ones, oldest first, with no recursion. */
    private void writePath(StateWriter out, @Nullable Stretch last) throws IOException {
        Deque<Stretch> unknown = new ArrayDeque<>();
        Stretch known = last;
        for (; known != null && !stretchNumbers.containsKey(known); known = known.before) {
            unknown.addFirst(known);
        }
        out.writeInt(stretchNumbers.getOrDefault(known, NONE));
        out.writeInt(unknown.size());
        for (Stretch stretch : unknown) {
            stretchNumbers.put(stretch, stretchNumbers.size());
            out.writeLong(stretch.start);
            out.writeLong(stretch.end);
            writeName(out, stretch.model);
            writeCertainty(out, stretch.certainty);
            out.writeSizedDoubles(stretch.summary);
            out.writeLong(stretch.skips);
            stretch.gapsBefore.save(out);
            stretch.gaps.save(out);
        }
    }

    private @Nullable Stretch readPath(StateReader in) throws IOException {
        int known = in.readInt();
        Stretch last = known == NONE ? null : stretches.get(known);
        for (int left = in.readCount(); left > 0; left--) {
            last = new Stretch(
                    in.readLong(),
                    in.readLong(),
                    readName(in),
                    last,
                    readCertainty(in),
                    in.readSizedDoubles(),
                    in.readLong(),
                    Gaps.read(in),
                    Gaps.read(in));
            stretches.add(last);
        }
        return last;
    }

    private void writeName(StateWriter out, String name) throws IOException {
        Integer number = nameNumbers.putIfAbsent(name, nameNumbers.size());
        out.writeInt(number == null ? NEW : number);
        if (number == null) {
            out.writeText(name);
        }
    }

    private String readName(StateReader in) throws IOException {
        int number = in.readInt();
        if (number == NEW) {
            names.add(in.readText());
        }
        return names.get(number == NEW ? names.size() - 1 : number);
    }

    private static void writeCertainty(StateWriter out, @Nullable Certainty certainty) throws IOException {
        out.writeBoolean(certainty != null);
        if (certainty != null) {
            out.writeDouble(certainty.confidence());
            out.writeLong(certainty.earliest());
            out.writeLong(certainty.latest());
            out.writeLong(certainty.length());
        }
    }

    private static @Nullable Certainty readCertainty(StateReader in) throws IOException {
        return in.readBoolean() ? new Certainty(in.readDouble(), in.readLong(), in.readLong(), in.readLong()) : null;
    }
}
