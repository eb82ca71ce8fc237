package io.github.nilometer.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * Decodes text in the encoding that its first bytes show. Bytes that are not UTF-8 are read as Windows-1252, one at a
 * time, so nothing looks ahead and a live stream is never kept waiting.
 */
public final class Decoder extends Reader {
    private final InputStream stream;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 15).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 15).flip();
    private final CharsetDecoder decoder;
    private boolean ended;
    private boolean usedFallback;

    /** Reads the first bytes of a stream, and chooses the encoding unless the settings do. */
    public Decoder(InputStream stream, ReadSettings settings) throws IOException {
        this.stream = stream;
        Charset marked = marked();
        String named = settings.text(ReadSettings.ENCODING).orElse("");
        // "UTF-16" leaves the byte order open.
        boolean isGuessed = named.isEmpty() || marked.name().matches(named + "[BL]E");
        decoder = (isGuessed ? marked : Charset.forName(named)).newDecoder();
        if (!isGuessed || !marked.equals(StandardCharsets.UTF_8)) {
            decoder.onMalformedInput(CodingErrorAction.REPLACE).onUnmappableCharacter(CodingErrorAction.REPLACE);
        }
    }

    private Charset marked() throws IOException {
        int first = peek(0);
        int second = peek(1);
        if (first == 0xFF && second == 0xFE) {
            return peek(2) == 0 && peek(3) == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (first == 0 && second == 0 && peek(2) == 0xFE) {
            return Charset.forName("UTF-32BE");
        }
        // Without a mark, every other byte of Latin text in UTF-16 is zero.
        if ((first == 0xFE && second == 0xFF) || (first == 0 && second > 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return first > 0 && second == 0 && peek(3) == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }

    private int peek(int index) throws IOException {
        while (bytes.limit() <= index && !ended) {
            fill();
        }
        return index < bytes.limit() ? bytes.get(index) & 0xFF : -1;
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = stream.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }

    /** Returns the name of the encoding, as far as the text read so far shows it. */
    public String encoding() {
        return usedFallback ? "Windows-1252" : decoder.charset().name();
    }

    /** Returns whether some bytes were not UTF-8. */
    public boolean usedFallback() {
        return usedFallback;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void decode() throws IOException {
        chars.clear();
        CoderResult result = decoder.decode(bytes, chars, ended);
        while (result.isError() && chars.hasRemaining()) {
            usedFallback = true;
            chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
            result = decoder.decode(bytes, chars, ended);
        }
        chars.flip();
        if (chars.hasRemaining() && chars.get(0) == '\uFEFF') {
            chars.position(1);
        } else if (!chars.hasRemaining() && !ended) {
            fill();
        }
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
