package io.github.nilometer.engine.state;

import io.github.nilometer.api.ConfigurationException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The frame around saved state: the magic bytes, the format version, the body, and a CRC-32C of all that. */
public final class Envelope {
    private static final int MOST_SPARE_BYTES = 1 << 20;

    private final String noun;
    private final byte[] magic;
    private final int version;
    private final int head;

    /** The array of the last body. Growing a fresh one each time took a seventh of a key's round trip. */
    private final AtomicReference<byte @Nullable []> spare = new AtomicReference<>();

    /**
     * Describes one kind of saved state.
     *
     * @param noun what messages call it, such as "snapshot"
     * @param version the format that is written, which is also the newest that can be read
     */
    public Envelope(String noun, String magic, int version) {
        this.noun = noun;
        this.magic = magic.getBytes(StandardCharsets.US_ASCII);
        this.version = version;
        head = this.magic.length + Integer.BYTES;
    }

    /** Starts an empty body. */
    public StateWriter start() {
        byte[] room = spare.getAndSet(null);
        return room == null ? new StateWriter() : new StateWriter(room);
    }

    /** Returns the body in its frame. The writer cannot be used after that. */
    public byte[] seal(StateWriter writer) {
        ByteBuffer sealed = ByteBuffer.allocate(head + writer.size() + Integer.BYTES);
        sealed.put(magic).putInt(version).put(writer.room(), 0, writer.size());
        if (writer.room().length <= MOST_SPARE_BYTES) {
            spare.set(writer.room());
        }
        return sealed.putInt(checksum(sealed.array())).array();
    }

    /** Checks the frame, and returns a reader of the body. */
    public StateReader open(byte[] sealed) {
        int shared = Math.min(sealed.length, magic.length);
        if (!Arrays.equals(magic, 0, shared, sealed, 0, shared)) {
            throw new ConfigurationException(
                    "This is not a Nilometer %s, or its start is damaged. Use another, or start afresh."
                            .formatted(noun));
        }
        if (sealed.length < head + Integer.BYTES) {
            throw damaged(sealed.length == 0 ? "it is empty" : "it is cut short");
        }
        ByteBuffer bytes = ByteBuffer.wrap(sealed);
        int found = bytes.getInt(magic.length);
        boolean isIntact = bytes.getInt(sealed.length - Integer.BYTES) == checksum(sealed);
        if (found > version) {
            throw new ConfigurationException(
                    "The %s is %s: it has format version %s, and this Nilometer reads up to version %s. Upgrade Nilometer%s."
                            .formatted(
                                    noun,
                                    isIntact ? "newer" : "newer or damaged",
                                    found,
                                    version,
                                    isIntact ? "" : ", or use a backup"));
        }
        if (!isIntact) {
            throw damaged("its checksum does not match");
        }
        if (found < 1) {
            throw damaged("its format version is " + found);
        }
        return new StateReader(sealed, head, sealed.length - head - Integer.BYTES, found);
    }

    /** Returns the refusal of state that cannot be read. */
    public ConfigurationException damaged(String cause) {
        return new ConfigurationException(
                "The %s is damaged: %s. Use a backup, or start afresh.".formatted(noun, cause));
    }

    private static int checksum(byte[] sealed) {
        CRC32C checksum = new CRC32C();
        checksum.update(sealed, 0, sealed.length - Integer.BYTES);
        return (int) checksum.getValue();
    }
}
