package io.github.nilometer.io.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Unpacks every member of a gzip file, and fails where {@code gzip -t} complains. The JDK's stream takes anything after
 * a member that is not a whole header for the end, and so loses a member that is cut short.
 */
final class Gunzip extends GZIPInputStream {
    private static final int TRAILER_BYTES = 8;

    private final Packed packed;

    /** How many packed bytes had been read when the inflater was last fed. */
    private long fed;

    Gunzip(InputStream bytes, int bufferSize) throws IOException {
        this(new Packed(bytes), bufferSize);
    }

    private Gunzip(Packed packed, int bufferSize) throws IOException {
        super(packed, bufferSize);
        this.packed = packed;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        fed = packed.count;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        if (count < 0) {
            long endOfLastMember = fed - inf.getRemaining() + TRAILER_BYTES;
            while (packed.read(buf, 0, buf.length) >= 0 && packed.content <= endOfLastMember) {
                // Only a padding of zeros may follow.
            }
            if (packed.content > endOfLastMember) {
                throw new ZipException("Something other than a whole member follows the last one.");
            }
        }
        return count;
    }

    private static final class Packed extends FilterInputStream {
        long count;

        /** The count up to the last byte that is not zero. */
        long content;

        Packed(InputStream bytes) {
            super(bytes);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int got = in.read(target, offset, length);
            int used = got;
            while (used > 0 && target[offset + used - 1] == 0) {
                used--;
            }
            content = used > 0 ? count + used : content;
            count += Math.max(0, got);
            return got;
        }

        /** The JDK's stream looks for another member only if this says that more is available. */
        @Override
        public int available() {
            return 1;
        }
    }
}
