package io.github.nilometer.io.source;

import io.github.nilometer.api.ConfigurationException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read more than once: a regular file, or a copy of a stream. Gzip is unpacked on the way. */
public final class Input implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final String name;
    private final @Nullable Path file;
    private final Store copy = new Store();

    private Input(String name, @Nullable Path file) {
        this.name = name;
        this.file = file;
    }

    /** Opens a file. A pipe or device is copied, since it can be read only once. */
    public static Input of(Path file, String name) throws IOException {
        if (Files.isDirectory(file)) {
            throw Messages.refusal(name, "this is a folder. Name a file in it.");
        }
        if (Files.isRegularFile(file)) {
            return new Input(name, file);
        }
        try (InputStream stream = Files.newInputStream(file)) {
            return of(stream, name);
        }
    }

    /** Copies a stream to its end, and leaves it open. */
    public static Input of(InputStream stream, String name) throws IOException {
        Input input = new Input(name, null);
        try {
            byte[] buffer = new byte[BUFFER];
            // An endless stream without line breaks must be refused before it fills the disk.
            long sinceBreak = 0;
            for (int count; sinceBreak <= 64L * Limits.LINE_LENGTH && (count = stream.read(buffer)) >= 0; ) {
                input.copy.append(buffer, count);
                sinceBreak = hasBreak(buffer, count) ? 0 : sinceBreak + count;
            }
            if (sinceBreak > 64L * Limits.LINE_LENGTH) {
                throw Messages.refusal(name, Limits.lineTooLong());
            }
            return input;
        } catch (IOException | RuntimeException failure) {
            input.close();
            throw failure;
        }
    }

    private static boolean hasBreak(byte[] bytes, int count) {
        for (int i = 0; i < count; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                return true;
            }
        }
        return false;
    }

    /** Returns the refusal for a failure to read. */
    public static ConfigurationException unreadable(String name, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "there is no such file. Check its name and folder.";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission to read it is denied. Check who may read the file and its folder.";
        } else if (failure instanceof EOFException || failure instanceof ZipException) {
            cause = "the compressed data is damaged or cut short. Copy or export the file again.";
        } else {
            cause = "it cannot be read (" + failure.getMessage() + "). Check the file and try again.";
        }
        return Messages.refusal(name, cause, failure);
    }

    /** Returns the name for messages. */
    public String name() {
        return name;
    }

    private InputStream openPacked() throws IOException {
        return file == null ? copy.open() : Files.newInputStream(file);
    }

    /** Returns the unpacked bytes from the start. */
    InputStream open() throws IOException {
        return isGzip() ? new Gunzip(openPacked(), BUFFER) : openPacked();
    }

    /** Returns the first unpacked bytes, one to a character. */
    String start(int count) throws IOException {
        try (InputStream stream = open()) {
            return new String(stream.readNBytes(count), StandardCharsets.ISO_8859_1);
        }
    }

    boolean isGzip() throws IOException {
        try (InputStream stream = openPacked()) {
            return stream.read() == 0x1F && stream.read() == 0x8B;
        }
    }

    boolean isZip() throws IOException {
        return start(4).equals("PK\3\4");
    }

    /** Returns the file, if it holds the unpacked bytes. */
    Optional<Path> plainFile() throws IOException {
        return isGzip() ? Optional.empty() : Optional.ofNullable(file);
    }

    /** Returns the SHA-256 of the bytes as they are stored, in hexadecimal. */
    public String sha256() throws IOException {
        try (InputStream stream = openPacked()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] buffer = new byte[BUFFER];
            for (int count; (count = stream.read(buffer)) >= 0; ) {
                digest.update(buffer, 0, count);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", impossible);
        }
    }

    @Override
    public void close() throws IOException {
        copy.close();
    }
}
