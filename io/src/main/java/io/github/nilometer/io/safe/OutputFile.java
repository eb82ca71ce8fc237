package io.github.nilometer.io.safe;

import io.github.nilometer.api.ConfigurationException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that is replaced only by a complete result. The result is written beside it, and takes its place at {@link
 * #commit}. Closing without a commit, or an interrupt, leaves the old file as it was. Devices and pipes, such as
 * {@code /dev/stdout}, are written directly. For one thread at a time.
 *
 * <pre>{@code
 * try (OutputFile file = OutputFile.create(target, inputs)) {
 *     file.writer().write(result);
 *     file.commit();
 * }
 * }</pre>
 */
public final class OutputFile implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private final Path name;
    private final @Nullable Draft draft;
    private final boolean ownsStream;

    private final Writer writer;

    private record Draft(Path file, FileChannel channel, Path destination) {}

    private OutputFile(Path name, OutputStream target, @Nullable Draft draft, boolean ownsStream) {
        this.name = name;
        this.draft = draft;
        this.ownsStream = ownsStream;
        writer = new BufferedWriter(
                new OutputStreamWriter(new BufferedOutputStream(target, BUFFER), StandardCharsets.UTF_8));
    }

    /**
     * Starts a result. Call it before long work, so that a wrong path is refused early.
     *
     * @param inputs the files that the run reads, none of which may be the target, under any name
     * @throws ConfigurationException if the target is an input or a folder, or cannot be written
     */
    public static OutputFile create(Path target, Collection<Path> inputs) {
        try {
            if (Files.isDirectory(target)) {
                throw refusal(target, "it is a folder. Name a file.");
            }
            for (Path input : inputs) {
                if (Files.isRegularFile(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                    throw refusal(target, "it is also an input, which would be lost. Choose another name.");
                }
            }
            return open(target);
        } catch (IOException failure) {
            throw failed(target, failure);
        }
    }

    private static OutputFile open(Path target) throws IOException {
        Path destination = Replacing.destination(target);
        if (Replacing.isDescriptor(destination) && (destination.endsWith("1") || destination.endsWith("2"))) {
            // Opening it anew would start a second position in a redirected file, and the two would overwrite each
            // other.
            FileDescriptor own = destination.endsWith("1") ? FileDescriptor.out : FileDescriptor.err;
            return new OutputFile(target, new FileOutputStream(own), null, false);
        }
        boolean exists = Files.exists(destination);
        if (Replacing.isDescriptor(destination) || (exists && !Files.isRegularFile(destination))) {
            return new OutputFile(target, Files.newOutputStream(destination, StandardOpenOption.APPEND), null, true);
        }
        if (exists && !Files.isWritable(destination)) {
            throw new AccessDeniedException(target.toString());
        }
        Path file = destination.resolveSibling(
                ".nilometer-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        file.toFile().deleteOnExit();
        Replacing.keepAccess(destination, file);
        return new OutputFile(target, Channels.newOutputStream(channel), new Draft(file, channel, destination), true);
    }

    /** Returns a buffered UTF-8 writer for the result. Do not close it. */
    public Writer writer() {
        return writer;
    }

    /**
     * Puts the complete result in the target's place, in one step.
     *
     * @throws ConfigurationException if it cannot be stored, as on a full disk
     */
    public void commit() {
        try {
            writer.flush();
            if (draft != null) {
                draft.channel().force(false);
                draft.channel().close();
                Files.move(draft.file(), draft.destination(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw failed(name, failure);
        }
    }

    /** Something that writes a result. */
    public interface Content {
        /** Writes it, and leaves the writer open. */
        void writeTo(Writer out) throws IOException;
    }

    /** Writes the rest of the result, and then {@linkplain #commit() commits} it. */
    public void commit(Content rest) {
        try {
            rest.writeTo(writer);
        } catch (IOException failure) {
            throw failure(failure);
        }
        commit();
    }

    /** Returns the message for the user when writing to {@link #writer} fails. */
    public ConfigurationException failure(IOException cause) {
        return failed(name, cause);
    }

    /** Discards the result unless it was committed. */
    @Override
    public void close() {
        try {
            if (draft != null) {
                draft.channel().close();
                Files.deleteIfExists(draft.file());
            } else if (ownsStream) {
                writer.close();
            }
        } catch (IOException failure) {
            throw failed(name, failure);
        }
    }

    private static ConfigurationException failed(Path target, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "its folder does not exist. Create it, or choose another path.";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission is denied. Choose another path.";
        } else {
            cause = (failure instanceof FileSystemException system ? system.getReason() : failure.getMessage())
                    + ". Check the path and the free space.";
        }
        ConfigurationException refusal = refusal(target, cause);
        refusal.initCause(failure);
        return refusal;
    }

    private static ConfigurationException refusal(Path target, String cause) {
        return new ConfigurationException(SafeText.forTerminal("Cannot write " + target + ": " + cause));
    }
}
