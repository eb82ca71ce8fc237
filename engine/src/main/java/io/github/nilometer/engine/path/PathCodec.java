package io.github.nilometer.engine.path;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.api.model.Quantity;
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

/** Saves starts and back pointers once each, however many hypotheses share them. One codec serves one snapshot. */
public final class PathCodec {
    private static final int NEW = -1;
    private static final int NONE = -2;
    private static final int USUAL_HYPOTHESES = 64;

    private final IdentityHashMap<SegmentStart, Integer> startNumbers = new IdentityHashMap<>(USUAL_HYPOTHESES);
    private final IdentityHashMap<MapSegment, Integer> segmentNumbers = new IdentityHashMap<>(USUAL_HYPOTHESES);
    private final Map<String, Integer> nameNumbers = new HashMap<>();
    private final Map<List<Quantity>, Integer> quantityNumbers = new HashMap<>();
    private final List<SegmentStart> starts = new ArrayList<>();
    private final List<MapSegment> segments = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<List<Quantity>> quantities = new ArrayList<>();

    /** Writes a value's number if it has one, or else gives it one, and returns whether it must be written in full. */
    private static <T> boolean isNew(StateWriter out, Map<T, Integer> numbers, T value) throws IOException {
        Integer number = numbers.putIfAbsent(value, numbers.size());
        out.writeInt(number == null ? NEW : number);
        return number == null;
    }

    /** Writes a start, with the path that leads to it. */
    public void write(StateWriter out, SegmentStart start) throws IOException {
        if (isNew(out, startNumbers, start)) {
            out.writeLong(start.row);
            out.writeDouble(start.logMass);
            out.writeDouble(start.logBestPath);
            writePath(out, start.before);
            out.writeSizedDoubles(start.gradient);
            writeCertainty(out, start.certainty);
            out.writeSizedDoubles(start.straySquares);
        }
    }

    /** Reads a start. */
    public SegmentStart read(StateReader in) throws IOException {
        int number = in.readInt();
        if (number != NEW) {
            return starts.get(number);
        }
        SegmentStart start = new SegmentStart(in.readLong(), in.readDouble(), in.readDouble(), readPath(in));
        start.gradient = in.readSizedDoubles();
        start.certainty = readCertainty(in);
        if (in.version() >= 2) {
            start.straySquares = in.readSizedDoubles();
        }
        starts.add(start);
        return start;
    }

    /** Writes the last segment that is already known, and then the later ones, oldest first, with no recursion. */
    private void writePath(StateWriter out, @Nullable MapSegment last) throws IOException {
        Deque<MapSegment> unknown = new ArrayDeque<>();
        MapSegment known = last;
        for (; known != null && !segmentNumbers.containsKey(known); known = known.before()) {
            unknown.addFirst(known);
        }
        out.writeInt(segmentNumbers.getOrDefault(known, NONE));
        out.writeInt(unknown.size());
        for (MapSegment segment : unknown) {
            segmentNumbers.put(segment, segmentNumbers.size());
            out.writeLong(segment.start());
            out.writeLong(segment.end());
            if (isNew(out, nameNumbers, segment.model())) {
                out.writeText(segment.model());
            }
            writeCertainty(out, segment.certainty());
            writeSummary(out, segment.summary());
            out.writeLong(segment.skips());
            segment.missingBefore().save(out);
            segment.missing().save(out);
        }
    }

    private @Nullable MapSegment readPath(StateReader in) throws IOException {
        int known = in.readInt();
        MapSegment last = known == NONE ? null : segments.get(known);
        for (int left = in.readCount(); left > 0; left--) {
            last = new MapSegment(
                    in.readLong(),
                    in.readLong(),
                    readName(in),
                    last,
                    readCertainty(in),
                    readSummary(in),
                    in.readLong(),
                    MissingCounts.read(in),
                    MissingCounts.read(in));
            segments.add(last);
        }
        return last;
    }

    private String readName(StateReader in) throws IOException {
        int number = in.readInt();
        if (number == NEW) {
            names.add(in.readText());
        }
        return names.get(number == NEW ? names.size() - 1 : number);
    }

    private void writeSummary(StateWriter out, SegmentSummary summary) throws IOException {
        out.writeSizedDoubles(summary.lines);
        if (isNew(out, quantityNumbers, summary.quantities)) {
            out.writeInt(summary.quantities.size());
            for (Quantity quantity : summary.quantities) {
                out.writeInt(quantity.series());
                out.writeText(quantity.name());
                out.writeText(quantity.unit().name());
                out.writeInt(quantity.column());
                out.writeDouble(quantity.smallestChange());
                out.writeDouble(quantity.usualValue());
            }
        }
        out.writeSizedDoubles(summary.measures);
        out.writeSizedDoubles(summary.unexpressed);
        out.writeInt(summary.correlated.length);
        for (CorrelatedNoise noise : summary.correlated) {
            out.writeBoolean(noise != null);
            if (noise != null) {
                out.writeDoubles(new double[] {
                    noise.levelError(),
                    noise.slopeError(),
                    noise.stepNoise(),
                    noise.opening(),
                    noise.openingError(),
                    noise.closing(),
                    noise.closingError()
                });
            }
        }
    }

    private static @Nullable CorrelatedNoise[] readCorrelatedNoise(StateReader in) throws IOException {
        @Nullable CorrelatedNoise[] bySeries = new CorrelatedNoise[in.readCount()];
        for (int series = 0; series < bySeries.length; series++) {
            if (in.readBoolean()) {
                double[] values = new double[7];
                in.readDoubles(values);
                bySeries[series] = new CorrelatedNoise(
                        values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
            }
        }
        return bySeries;
    }

    private SegmentSummary readSummary(StateReader in) throws IOException {
        double[] lines = in.readSizedDoubles();
        if (in.version() < 2) {
            return SegmentSummary.NONE.with(lines, new double[0]);
        }
        int number = in.readInt();
        if (number == NEW) {
            number = quantities.size();
            quantities.add(readQuantities(in));
        }
        return new SegmentSummary(
                lines, quantities.get(number), in.readSizedDoubles(), in.readSizedDoubles(), readCorrelatedNoise(in));
    }

    private static List<Quantity> readQuantities(StateReader in) throws IOException {
        List<Quantity> all = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            int series = in.readInt();
            String name = in.readText();
            Quantity.Unit unit = Quantity.Unit.valueOf(in.readText());
            int column = in.readInt();
            double smallestChange = in.readDouble();
            Quantity quantity = switch (unit) {
                case LEVEL -> Quantity.level(series, name);
                case SIZE -> Quantity.size(series, name);
                case COEFFICIENT -> Quantity.coefficient(series, name, column);
                case NONE -> Quantity.number(series, name, smallestChange);
            };
            all.add(quantity.otherwise(in.readDouble()));
        }
        return all;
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
