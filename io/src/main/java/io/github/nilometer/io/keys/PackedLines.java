package io.github.nilometer.io.keys;

import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Lines;
import io.github.nilometer.io.source.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one key. They gather in a buffer, which moves to a shared store when memory is short. A line is its
 * number and its count of cells, and then each cell's length and characters, all as numbers of 7 bits to a byte.
 */
final class PackedLines {
    private static final int LONGEST_NUMBER = 10;
    private static final int LONGEST_CHARACTER = 3;
    private static final byte[] NOTHING = {};

    private final List<Chunk> stored = new ArrayList<>(0);
    private byte[] buffer = NOTHING;
    private int used;

    private record Chunk(long start, int length) {}

    /** Adds a line, with the cells of the key left empty. Returns by how many bytes the buffer grew. */
    int add(Line line, boolean[] isKey) {
        int before = buffer.length;
        int most = used + LONGEST_NUMBER + LONGEST_CHARACTER * (1 + line.size() + line.from(line.size()));
        if (most > before) {
            buffer = Arrays.copyOf(buffer, most + used);
        }
        put(line.number());
        put(line.size());
        char[] chars = line.chars();
        for (int cell = 0; cell < line.size(); cell++) {
            int end = cell < isKey.length && isKey[cell] ? line.from(cell) : line.to(cell);
            put(2L * (end - line.from(cell)) + (line.isStoredNumber(cell) ? 1 : 0));
            for (int at = line.from(cell); at < end; at++) {
                put(chars[at]);
            }
        }
        return buffer.length - before;
    }

    private void put(long number) {
        long rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            buffer[used++] = (byte) (rest | 0x80);
        }
        buffer[used++] = (byte) rest;
    }

    void moveTo(Store store) {
        if (used > 0) {
            stored.add(new Chunk(store.size(), used));
            store.append(buffer, used);
            buffer = NOTHING;
            used = 0;
        }
    }

    /** Starts a pass over a header and the lines that have been stored. Several threads may each make one. */
    Lines open(Line header, Store store) {
        return new Lines() {
            private final Iterator<Chunk> chunks = stored.iterator();
            private final Line line = new Line();
            private char[] cell = new char[64];
            private byte[] bytes = NOTHING;
            private int at;
            private boolean hasStarted;

            @Override
            public @Nullable Line next() throws IOException {
                if (!hasStarted) {
                    hasStarted = true;
                    return header;
                }
                if (at == bytes.length) {
                    if (!chunks.hasNext()) {
                        return null;
                    }
                    Chunk chunk = chunks.next();
                    bytes = new byte[chunk.length()];
                    store.read(chunk.start(), bytes, 0, bytes.length);
                    at = 0;
                }
                line.start(take());
                for (long left = take(); left > 0; left--) {
                    takeCell();
                }
                return line;
            }

            private void takeCell() {
                int head = (int) take();
                int length = head / 2;
                cell = cell.length < length ? new char[length] : cell;
                for (int i = 0; i < length; i++) {
                    cell[i] = (char) take();
                }
                if (head % 2 == 0) {
                    line.add(cell, 0, length);
                } else {
                    line.add(new String(cell, 0, length), true);
                }
            }

            private long take() {
                long number = 0;
                for (int shift = 0; ; shift += 7) {
                    byte next = bytes[at++];
                    number |= (next & 0x7FL) << shift;
                    if (next >= 0) {
                        return number;
                    }
                }
            }

            @Override
            public void close() {}
        };
    }
}
