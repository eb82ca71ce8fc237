package io.github.nilometer.engine.state;

import io.github.nilometer.api.SavedState;
import io.github.nilometer.engine.guard.PluginGuard;
import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Writes a snapshot's body, in big-endian order. It fills an array itself: the JDK's data streams take a lock for each
 * number, which was half the cost of a snapshot.
 */
public final class StateWriter implements DataOutput {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private byte[] bytes;
    private int size;

    /** Starts an empty body. */
    public StateWriter() {
        this(new byte[1024]);
    }

    StateWriter(byte[] room) {
        bytes = room;
    }

    /** Returns what has been written. */
    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    /** Returns the array whose first {@link #size} bytes are the body. */
    byte[] room() {
        return bytes;
    }

    int size() {
        return size;
    }

    /** Makes room for more bytes, and returns where they begin. It may replace the array. */
    private int reserve(int count) {
        int start = size;
        size = Math.addExact(start, count);
        if (size > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + size / 8, 2 * bytes.length));
        }
        return start;
    }

    @Override
    public void write(int value) {
        int start = reserve(1);
        bytes[start] = (byte) value;
    }

    @Override
    public void write(byte[] more) {
        write(more, 0, more.length);
    }

    @Override
    public void write(byte[] more, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, more.length);
        int start = reserve(length);
        System.arraycopy(more, offset, bytes, start, length);
    }

    @Override
    public void writeBoolean(boolean value) {
        write(value ? 1 : 0);
    }

    @Override
    public void writeByte(int value) {
        write(value);
    }

    @Override
    public void writeShort(int value) {
        write(value >> Byte.SIZE);
        write(value);
    }

    @Override
    public void writeChar(int value) {
        writeShort(value);
    }

    @Override
    public void writeInt(int value) {
        int start = reserve(Integer.BYTES);
        INTS.set(bytes, start, value);
    }

    @Override
    public void writeLong(long value) {
        int start = reserve(Long.BYTES);
        LONGS.set(bytes, start, value);
    }

    @Override
    public void writeFloat(float value) {
        writeInt(Float.floatToIntBits(value));
    }

    @Override
    public void writeDouble(double value) {
        writeLong(Double.doubleToRawLongBits(value));
    }

    @Override
    public void writeBytes(String text) {
        text.chars().forEach(this::write);
    }

    @Override
    public void writeChars(String text) {
        text.chars().forEach(this::writeChar);
    }

    @Override
    public void writeUTF(String text) throws IOException {
        ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        new DataOutputStream(encoded).writeUTF(text);
        write(encoded.toByteArray());
    }

    /** Writes all values, without their number. */
    public void writeDoubles(double[] values) throws IOException {
        int start = reserve(Math.multiplyExact(Double.BYTES, values.length));
        for (int i = 0; i < values.length; i++) {
            LONGS.set(bytes, start + Double.BYTES * i, Double.doubleToRawLongBits(values[i]));
        }
    }

    /** Writes the number of values, and then the values. */
    public void writeSizedDoubles(double[] values) throws IOException {
        writeInt(values.length);
        writeDoubles(values);
    }

    /** Writes the number of bytes, and then the text as UTF-8. */
    public void writeText(String text) throws IOException {
        writeBlock(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes the number of texts, and then each. */
    public void writeTexts(List<String> texts) throws IOException {
        writeInt(texts.size());
        for (String text : texts) {
            writeText(text);
        }
    }

    /** Writes a plugin's state version, and then its state as a block, so that it cannot misread into what follows. */
    public void writePlugin(String plugin, SavedState state) throws IOException {
        writeInt(state.version());
        int start = reserve(Integer.BYTES);
        try {
            state.save(this);
        } catch (Throwable failure) {
            throw new PluginGuard(() -> plugin).explain("failed to save its state", failure);
        }
        INTS.set(bytes, start, size - start - Integer.BYTES);
    }

    /** Writes the number of bytes, and then the bytes. */
    public void writeBlock(byte[] block) throws IOException {
        writeInt(block.length);
        write(block);
    }

    /** Returns a reader of what has been written, which is of no older format. */
    public StateReader reader() {
        return new StateReader(bytes, 0, size, Integer.MAX_VALUE);
    }
}
