package io.github.nilometer.engine.state;

import io.github.nilometer.api.SavedState;
import io.github.nilometer.engine.guard.PluginGuard;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes a snapshot's body, in big-endian order. */
public final class StateWriter extends DataOutputStream {
    /** Starts an empty body. */
    public StateWriter() {
        super(new ByteArrayOutputStream());
    }

    /** Returns what has been written. */
    public byte[] toBytes() {
        return ((ByteArrayOutputStream) out).toByteArray();
    }

    /** Writes all values, without their number. */
    public void writeDoubles(double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        write(bytes.array());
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
        StateWriter block = new StateWriter();
        try {
            state.save(block);
        } catch (Throwable failure) {
            throw new PluginGuard(() -> plugin).explain("failed to save its state", failure);
        }
        writeInt(state.version());
        writeBlock(block.toBytes());
    }

    /** Writes the number of bytes, and then the bytes. */
    public void writeBlock(byte[] bytes) throws IOException {
        writeInt(bytes.length);
        write(bytes);
    }

    /** Returns a reader of what has been written, which is of no older format. */
    public StateReader reader() {
        byte[] bytes = toBytes();
        return new StateReader(bytes, 0, bytes.length, Integer.MAX_VALUE);
    }
}
