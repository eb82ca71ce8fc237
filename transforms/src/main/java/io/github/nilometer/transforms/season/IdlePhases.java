package io.github.nilometer.transforms.season;

import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.follow.Moment;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The phases at which a series is always 0, as a solar panel is at night or a shop on Sundays. Such a zero says nothing of
 * the level, and its lack of noise would pass for a change.
 */
final class IdlePhases {
    static final IdlePhases NONE = new IdlePhases(List.of());

    private static final int FEWEST_VISITS = 3;

    /** A glitch now and then leaves a phase idle. */
    private static final double MOSTLY = 0.9;

    /** Idle phases must hold this share of all zeros. Otherwise those are small counts, which line up by chance. */
    private static final double SHARE_OF_ZEROS = 0.8;

    /** Rare pulses among zeros would leave too few rows to fit a shape to. */
    private static final double MOST_IDLE = 0.85;

    private final List<Mask> masks;

    /** One period, cut into equal parts, of which some are idle. */
    private record Mask(Period period, int parts, BitSet idle) {
        int partAt(Moment moment) {
            return Math.floorMod(Math.round(parts * period.turns(moment.step(), moment.clock())), parts);
        }
    }

    private IdlePhases(List<Mask> masks) {
        this.masks = masks;
    }

    static IdlePhases of(Readings rows, List<Period> periods) {
        int[] zeros = IntStream.range(0, rows.size())
                .filter(i -> rows.values()[i] == 0)
                .toArray();
        if (zeros.length == 0 || zeros.length > MOST_IDLE * rows.size()) {
            return NONE;
        }
        IdlePhases found = new IdlePhases(periods.stream()
                .filter(period -> rows.valuesPerCycle(period) >= 2)
                .map(period -> mask(rows, period))
                .toList());
        long explained =
                IntStream.of(zeros).filter(i -> found.contains(moment(rows, i))).count();
        return explained >= SHARE_OF_ZEROS * zeros.length ? found : NONE;
    }

    private static Moment moment(Readings rows, int i) {
        return new Moment(rows.step(i), rows.clock(i));
    }

    private static Mask mask(Readings rows, Period period) {
        int parts = (int) Math.min(period.mostKnots(), Math.round(rows.valuesPerCycle(period)));
        Mask mask = new Mask(period, parts, new BitSet());
        int[] visits = new int[parts];
        int[] zeros = new int[parts];
        for (int i = 0; i < rows.size(); i++) {
            int part = mask.partAt(moment(rows, i));
            visits[part]++;
            zeros[part] += rows.values()[i] == 0 ? 1 : 0;
            mask.idle.set(part, zeros[part] >= Math.max(FEWEST_VISITS, MOSTLY * visits[part]));
        }
        return mask;
    }

    /** Returns the rows at the other phases. */
    Readings without(Readings rows) {
        if (masks.isEmpty()) {
            return rows;
        }
        int[] kept = IntStream.range(0, rows.size())
                .filter(i -> !contains(moment(rows, i)))
                .toArray();
        return Readings.of(
                IntStream.of(kept).mapToLong(rows::step).toArray(),
                IntStream.of(kept).mapToDouble(rows::clock).toArray(),
                IntStream.of(kept).mapToDouble(i -> rows.values()[i]).toArray(),
                kept.length,
                rows.stride());
    }

    boolean contains(Moment moment) {
        return !masks.isEmpty() && masks.stream().anyMatch(mask -> mask.idle.get(mask.partAt(moment)));
    }

    void save(DataOutput out, List<Period> periods) throws IOException {
        out.writeByte(masks.size());
        for (Mask mask : masks) {
            byte[] bits = mask.idle.toByteArray();
            out.writeByte(periods.indexOf(mask.period));
            out.writeInt(mask.parts);
            out.writeInt(bits.length);
            out.write(bits);
        }
    }

    static IdlePhases read(DataInput in, List<Period> periods) throws IOException {
        List<Mask> masks = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            Period period = periods.get(in.readUnsignedByte());
            int parts = in.readInt();
            byte[] bits = new byte[in.readInt()];
            in.readFully(bits);
            masks.add(new Mask(period, parts, BitSet.valueOf(bits)));
        }
        return new IdlePhases(masks);
    }
}
