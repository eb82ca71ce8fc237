package io.github.nilometer.io.series;

import io.github.nilometer.io.source.Store;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Consecutive rows in the form in which they are stored: all values, instants and offsets, then all lines, the labels' ends
 * and the labels in UTF-8. The first three parts can be read without the rest.
 */
final class Block {
    /** Parts a time from the tag after it. UTF-8 never holds this byte. */
    private static final byte BEFORE_TAG = (byte) 0xFF;

    final double[] values;
    final double[] instants;
    final int[] offsets;

    private final int width;
    private final long[] lines;
    private final int[] labelEnds;
    private byte[] labels = new byte[1024];
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private int size;

    Block(int capacity, int width) {
        this.width = width;
        values = new double[capacity * width];
        instants = new double[capacity];
        offsets = new int[capacity];
        lines = new long[capacity];
        labelEnds = new int[capacity + 1];
    }

    int size() {
        return size;
    }

    void add(Stamp stamp, double[] row) {
        for (int i = 0; i < width; i++) {
            values[size * width + i] = row[i];
        }
        instants[size] = stamp.instant;
        offsets[size] = stamp.offset;
        lines[size] = stamp.line;
        int start = labelEnds[size];
        int most = start + 3 * (stamp.length + stamp.tag.length()) + 1;
        if (most > labels.length) {
            labels = Arrays.copyOf(labels, 2 * most);
        }
        int bits = 0;
        for (int i = 0; i < stamp.length; i++) {
            char next = stamp.chars[stamp.from + i];
            labels[start + i] = (byte) next;
            bits |= next;
        }
        int end = start + (bits < 0x80 ? stamp.length : encode(stamp.label(), start));
        if (!stamp.tag.isEmpty()) {
            labels[end++] = BEFORE_TAG;
            end += encode(stamp.tag, end);
        }
        labelEnds[++size] = end;
    }

    /** Gives back all that {@link #add} stored of a row's stamp. */
    void stamp(int row, Stamp stamp) {
        stamp.clear(lines[row]);
        stamp.instant = instants[row];
        stamp.offset = offsets[row];
        stamp.label(label(row));
        stamp.tag = tag(row);
    }

    private int encode(String label, int start) {
        byte[] encoded = label.getBytes(StandardCharsets.UTF_8);
        System.arraycopy(encoded, 0, labels, start, encoded.length);
        return encoded.length;
    }

    /** Moves the rows to the end of a store. */
    void moveTo(Store store) {
        int length = valueBytes(size) + 12 * size + labelEnds[size];
        prepare(length);
        bytes.asDoubleBuffer().put(values, 0, size * width).put(instants, 0, size);
        bytes.position(8 * size * (width + 1)).asIntBuffer().put(offsets, 0, size);
        bytes.position(valueBytes(size)).asLongBuffer().put(lines, 0, size);
        bytes.position(valueBytes(size) + 8 * size).asIntBuffer().put(labelEnds, 1, size);
        bytes.position(valueBytes(size) + 12 * size).put(labels, 0, labelEnds[size]);
        store.append(bytes.array(), length);
        size = 0;
    }

    /** Reads the values and times of the block that is stored from a position. */
    void readValues(Store store, long start, int rows) throws IOException {
        prepare(valueBytes(rows));
        store.read(start, bytes.array(), 0, valueBytes(rows));
        bytes.asDoubleBuffer().get(values, 0, rows * width).get(instants, 0, rows);
        bytes.position(8 * rows * (width + 1)).asIntBuffer().get(offsets, 0, rows);
    }

    /** Reads the lines and labels of the block that is stored between two positions. */
    void readLabels(Store store, long start, long end, int rows) throws IOException {
        int length = (int) (end - start) - valueBytes(rows);
        prepare(length);
        store.read(end - length, bytes.array(), 0, length);
        bytes.asLongBuffer().get(lines, 0, rows);
        bytes.position(8 * rows).asIntBuffer().get(labelEnds, 1, rows);
        labels = labels.length < labelEnds[rows] ? new byte[labelEnds[rows]] : labels;
        bytes.position(12 * rows).get(labels, 0, labelEnds[rows]);
    }

    private int valueBytes(int rows) {
        return rows * (8 * width + 12);
    }

    private void prepare(int length) {
        if (bytes.capacity() < length) {
            bytes = ByteBuffer.allocate(length + length / 8).order(ByteOrder.nativeOrder());
        }
        bytes.clear();
    }

    long line(int row) {
        return lines[row];
    }

    String label(int row) {
        return new String(labels, labelEnds[row], timeEnd(row) - labelEnds[row], StandardCharsets.UTF_8);
    }

    String tag(int row) {
        int start = Math.min(timeEnd(row) + 1, labelEnds[row + 1]);
        return new String(labels, start, labelEnds[row + 1] - start, StandardCharsets.UTF_8);
    }

    private int timeEnd(int row) {
        int end = labelEnds[row];
        while (end < labelEnds[row + 1] && labels[end] != BEFORE_TAG) {
            end++;
        }
        return end;
    }
}
