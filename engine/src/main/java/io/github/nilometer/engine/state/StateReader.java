package io.github.nilometer.engine.state;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.SavedState;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link StateWriter} wrote. */
public final class StateReader extends DataInputStream {
    private final int formatVersion;

    StateReader(byte[] bytes, int offset, int length, int formatVersion) {
        super(new ByteArrayInputStream(bytes, offset, length));
        this.formatVersion = formatVersion;
    }

    /** Returns the version of the format in which the state was written. */
    public int version() {
        return formatVersion;
    }

    /** Fills the array. */
    public void readDoubles(double[] values) throws IOException {
        byte[] bytes = new byte[Double.BYTES * values.length];
        readFully(bytes);
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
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
        byte[] bytes = new byte[readCount()];
        readFully(bytes);
        return bytes;
    }

    /** Reads one text. */
    public String readText() throws IOException {
        return new String(readBlock(), StandardCharsets.UTF_8);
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
        byte[] bytes = readBlock();
        StateReader block = new StateReader(bytes, 0, bytes.length, version);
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
