package io.github.nilometer.io.stream;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.safe.Replacing;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A file that one process at a time replaces, whole and durably. The lock is the system's, on an empty file beside it,
 * so it goes away with the process however that ends. The lock file stays, since deleting it would let two in.
 */
public final class StateFile implements AutoCloseable {

    // Closing any channel to a locked file frees the whole process's lock, so a second use here must not open one.
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    private final Path name;
    private final Path file;
    private final FileChannel lock;

    private StateFile(Path name, Path file, FileChannel lock) {
        this.name = name;
        this.file = file;
        this.lock = lock;
    }

    /** Locks a file, which need not exist yet, and refuses one that is in use. */
    public static StateFile lock(Path name) {
        try {
            Path file = resolve(name);
            if (LOCKED_HERE.add(file)) {
                try {
                    return new StateFile(name, file, acquire(name, file));
                } catch (IOException | ConfigurationException failure) {
                    LOCKED_HERE.remove(file);
                    throw failure;
                }
            }
            throw inUse(name);
        } catch (IOException failure) {
            throw failed("use", name, failure);
        }
    }

    private static Path resolve(Path name) throws IOException {
        Path file = Replacing.destination(name);
        Path folder = file.getParent();
        if (folder == null || (Files.exists(file) && !Files.isRegularFile(file))) {
            throw refusal("use", name, "it is a folder or a device. Name a file.");
        }
        return folder.toRealPath().resolve(file.getFileName());
    }

    private static FileChannel acquire(Path name, Path file) throws IOException {
        Path lockFile = beside(file, ".lock");
        boolean isNew = !Files.exists(lockFile);
        FileChannel channel = FileChannel.open(lockFile, CREATE, WRITE);
        try {
            if (isNew) {
                // A lock that root made would otherwise shut out the service whose state this is.
                Replacing.keepOwner(file, lockFile);
            }
            if (channel.tryLock() == null) {
                throw inUse(name);
            }
            return channel;
        } catch (IOException | ConfigurationException failure) {
            channel.close();
            throw failure;
        }
    }

    private static Path beside(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    /** Returns the contents, if the file exists. */
    public Optional<SavedStream> read() {
        try {
            return Optional.of(SavedStream.read(Files.readAllBytes(file)));
        } catch (NoSuchFileException firstRun) {
            return Optional.empty();
        } catch (IOException failure) {
            throw failed("read", name, failure);
        } catch (ConfigurationException unfit) {
            throw unfit(unfit);
        }
    }

    /** Names this file in a refusal of its contents. */
    public ConfigurationException unfit(ConfigurationException cause) {
        return new ConfigurationException(
                SafeText.forTerminal("Cannot resume from " + name + ", which is left as it is. ") + cause.getMessage(),
                cause);
    }

    /** Replaces the contents. After a failure, a kill or a power cut the file holds either these or the old ones. */
    public void write(byte[] bytes) {
        Path draft = beside(file, ".part");
        try {
            Files.deleteIfExists(draft);
            try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                Replacing.keepAccess(file, draft);
                ByteBuffer buffer = ByteBuffer.wrap(bytes);
                while (buffer.hasRemaining()) {
                    channel.write(buffer);
                }
                channel.force(true);
            } catch (IOException failure) {
                Files.deleteIfExists(draft);
                throw failure;
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw failed("save", name, failure);
        }
        forceFolder();
    }

    private void forceFolder() {
        try (FileChannel folder = FileChannel.open(file.resolveSibling("."), READ)) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder. At worst a power cut then brings back the previous state.
        }
    }

    /** Frees the lock. */
    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException failure) {
            throw failed("unlock", name, failure);
        } finally {
            LOCKED_HERE.remove(file);
        }
    }

    private static ConfigurationException inUse(Path name) {
        return refusal("use", name, "it is locked, in use by another process. Stop that one, or name another file.");
    }

    private static ConfigurationException failed(String verb, Path name, IOException failure) {
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        if (failure instanceof NoSuchFileException || failure instanceof AccessDeniedException) {
            reason = failure instanceof NoSuchFileException ? "its folder does not exist" : "permission is denied";
        }
        ConfigurationException refusal = refusal(
                verb,
                name,
                (reason == null ? failure : reason)
                        + ". Any earlier state is kept. Check the path and the free space.");
        refusal.initCause(failure);
        return refusal;
    }

    private static ConfigurationException refusal(String verb, Path name, String cause) {
        return new ConfigurationException(
                SafeText.forTerminal("Cannot " + verb + " the state file " + name + ": " + cause));
    }
}
