package io.github.nilometer.engine.clock;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Saves whole numbers that mostly rise evenly. Each entry is a change of the difference between neighbours, and then how
 * many further numbers keep that difference. Both are zigzag varints, as in Protocol Buffers.
 */
final class Progressions {
    private Progressions() {}

    static void write(DataOutput out, long[] values) throws IOException {
        long difference = 0;
        for (int at = 0; at < values.length; ) {
            long next = values[at] - (at == 0 ? 0 : values[at - 1]);
            int first = at++;
            while (at < values.length && values[at] - values[at - 1] == next) {
                at++;
            }
            writeVarint(out, next - difference);
            writeVarint(out, at - first - 1);
            difference = next;
        }
    }

    static long[] read(DataInput in, int count) throws IOException {
        long[] values = new long[count];
        long difference = 0;
        long value = 0;
        for (int at = 0; at < count; ) {
            difference += readVarint(in);
            for (long left = readVarint(in); left >= 0; left--) {
                value += difference;
                values[at++] = value;
            }
        }
        return values;
    }

    private static void writeVarint(DataOutput out, long value) throws IOException {
        long bits = (value << 1) ^ (value >> 63);
        for (; (bits >>> 7) != 0; bits >>>= 7) {
            out.writeByte((int) bits | 0x80);
        }
        out.writeByte((int) bits);
    }

    private static long readVarint(DataInput in) throws IOException {
        long bits = 0;
        int piece = 0x80;
        for (int shift = 0; piece >= 0x80; shift += 7) {
            piece = in.readUnsignedByte();
            bits |= (long) (piece & 0x7f) << shift;
        }
        return (bits >>> 1) ^ -(bits & 1);
    }
}
