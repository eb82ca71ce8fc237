package io.github.nilometer.io.safe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;

/** What replacing a file in one step takes, for results and saved state alike. */
public final class Replacing {
    private static final int MOST_LINKS = 40;

    private Replacing() {}

    /** Returns the file that a name leads to, which need not exist. Links are followed up to a process's descriptor. */
    public static Path destination(Path name) throws IOException {
        Path file = name.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS && !isDescriptor(file) && Files.isSymbolicLink(file); links++) {
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }

    static boolean isDescriptor(Path path) {
        return path.startsWith("/dev/fd") || path.startsWith("/proc/self/fd");
    }

    /** Gives a draft the permissions of the file that it will replace, if there is one. */
    public static void keepPermissions(Path destination, Path draft) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (posix != null && Files.exists(destination)) {
            posix.setPermissions(Files.getPosixFilePermissions(destination));
        }
    }
}
