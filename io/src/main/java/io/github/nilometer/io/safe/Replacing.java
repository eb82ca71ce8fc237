package io.github.nilometer.io.safe;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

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

    /** Gives a draft the owner, group and permissions of the file that it will replace, if there is one. */
    public static void keepAccess(Path destination, Path draft) throws IOException {
        // In a folder that another user can write, the draft may have been swapped for a link to any file.
        PosixFileAttributeView posix =
                Files.getFileAttributeView(draft, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (posix != null && Files.exists(destination)) {
            posix.setPermissions(Files.getPosixFilePermissions(destination));
            keepOwner(destination, draft);
        }
    }

    /** Gives a file the group and the owner of another, each as far as the system allows. */
    public static void keepOwner(Path model, Path file) throws IOException {
        PosixFileAttributeView posix =
                Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (posix != null && Files.exists(model)) {
            PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
            try {
                posix.setGroup(wanted.group());
                posix.setOwner(wanted.owner());
            } catch (FileSystemException notAllowed) {
                // Only root may give a file away, and a user may choose only among their own groups.
            }
        }
    }
}
