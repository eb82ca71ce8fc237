package io.github.nilometer.engine.state;

import com.google.common.io.ByteStreams;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.SavedState;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link StateWriter} wrote, straight from the array. */
public final class StateReader implements DataInput, AutoCloseable {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final byte[] bytes;
    private final int end;
    private final int formatVersion;
    private int position;
    private int marked;

    StateReader(byte[] bytes, int offset, int length, int formatVersion) {
        this.bytes = bytes;
        this.formatVersion = formatVersion;
        position = offset;
        end = offset + length;
    }

    /** Returns the version of the format in which the state was written. */
    public int version() {
        return formatVersion;
    }

    /** Returns the number of bytes that are left. */
    public int available() {
        return end - position;
    }

    /** Notes the place that {@link #reset} goes back to. The limit is ignored, since all bytes are held. */
    public void mark(int limit) {
        marked = position;
    }

    /** Goes back to the marked place. */
    public void reset() {
        position = marked;
    }

    /** Passes over some bytes, and returns where they begin. */
    private int take(int count) throws EOFException {
        if (count < 0 || count > available()) {
            throw new EOFException();
        }
        position += count;
        return position - count;
    }

    @Override
    public void readFully(byte[] into) throws IOException {
        readFully(into, 0, into.length);
    }

    @Override
    public void readFully(byte[] into, int offset, int length) throws IOException {
        System.arraycopy(bytes, take(length), into, offset, length);
    }

    @Override
    public int skipBytes(int count) {
        int skipped = Math.max(0, Math.min(count, available()));
        position += skipped;
        return skipped;
    }

    @Override
    public boolean readBoolean() throws IOException {
        return readByte() != 0;
    }

    @Override
    public byte readByte() throws IOException {
        return bytes[take(1)];
    }

    @Override
    public int readUnsignedByte() throws IOException {
        return Byte.toUnsignedInt(readByte());
    }

    @Override
    public short readShort() throws IOException {
        return (short) readUnsignedShort();
    }

    @Override
    public int readUnsignedShort() throws IOException {
        return readUnsignedByte() << Byte.SIZE | readUnsignedByte();
    }

    @Override
    public char readChar() throws IOException {
        return (char) readUnsignedShort();
    }

    @Override
    public int readInt() throws IOException {
        return (int) INTS.get(bytes, take(Integer.BYTES));
    }

    @Override
    public long readLong() throws IOException {
        return (long) LONGS.get(bytes, take(Long.BYTES));
    }

    @Override
    public float readFloat() throws IOException {
        return Float.intBitsToFloat(readInt());
    }

    @Override
    public double readDouble() throws IOException {
        return Double.longBitsToDouble(readLong());
    }

    @Override
    public @Nullable String readLine() {
        ByteArrayInputStream rest = new ByteArrayInputStream(bytes, position, available());
        String line = ByteStreams.newDataInput(rest).readLine();
        position += line == null ? 0 : line.length();
        position += available() > 0 && bytes[position] == '\r' ? 1 : 0;
        position += available() > 0 && bytes[position] == '\n' ? 1 : 0;
        return line;
    }

    @Override
    public String readUTF() throws IOException {
        return DataInputStream.readUTF(this);
    }

    @Override
    public void close() {}

    /** Fills the array. */
    public void readDoubles(double[] values) throws IOException {
        int start = take(Double.BYTES * values.length);
        for (int i = 0; i < values.length; i++) {
            values[i] = Double.longBitsToDouble((long) LONGS.get(bytes, start + Double.BYTES * i));
        }
    }

    /** Reads a number of values, and then the values. */
    public double[] readSizedDoubles() throws IOException {
        double[] values = new double[readCount()];
        readDoubles(values);
        return values;
    }

    /** Reads a number of items that follow, each of which takes at least a byte. */
    public int readCount() throws IOException {
        int count = readInt();
        if (count < 0 || count > available()) {
            throw new EOFException("a count of " + count + " does not fit");
        }
        return count;
    }

    /** Reads a number of bytes, and then the bytes. */
    public byte[] readBlock() throws IOException {
        int length = readCount();
        return Arrays.copyOfRange(bytes, take(length), position);
    }

    /** Reads one text. */
    public String readText() throws IOException {
        int length = readCount();
        return new String(bytes, take(length), length, StandardCharsets.UTF_8);
    }

    /** Reads a list of texts. */
    public List<String> readTexts() throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = readCount(); left > 0; left--) {
            texts.add(readText());
        }
        return texts;
    }

    /** Hands a plugin its block. */
    public void readPlugin(String plugin, SavedState state) throws IOException {
        int version = readInt();
        if (version > state.version()) {
            throw new ConfigurationException(
                    "The saved state of the %s has version %s, but the installed plugin reads up to version %s. Upgrade the plugin."
                            .formatted(plugin, version, state.version()));
        }
        int length = readCount();
        StateReader block = new StateReader(bytes, take(length), length, version);
        try {
            state.restore(block, version);
            if (block.available() > 0) {
                throw new IOException(block.available() + " bytes were left unread");
            }
        } catch (IOException | RuntimeException failure) {
            throw new ConfigurationException(
                    "The %s cannot read its saved state (%s). Install the plugin that saved it, or start afresh."
                            .formatted(plugin, failure),
                    failure);
        }
    }
}
