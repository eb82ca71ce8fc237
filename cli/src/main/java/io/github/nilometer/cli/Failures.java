package io.github.nilometer.cli;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.StandardOutput;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Turns every failure into one message and an exit code. */
final class Failures {
    private static final int OURS = 1;
    private static final int USERS = 2;
    private static final int DEEPEST_CAUSE = 20;
    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;

    private Failures() {}

    static int report(Throwable failure, Console console) {
        StandardOutput.Failure output = cause(failure, StandardOutput.Failure.class);
        if (output != null && isClosedPipe(output)) {
            return console.exitCode();
        }
        if (System.getenv("NILOMETER_DEBUG") != null) {
            failure.printStackTrace(console.err());
        }
        if (output != null) {
            return say(
                    console,
                    USERS,
                    "Cannot write to standard output: " + output.getMessage() + ". Check the free space.");
        }
        keepResultsSoFar(console);
        if (cause(failure, OutOfMemoryError.class) != null) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return say(
                    console,
                    OURS,
                    "Out of memory, with a heap of %s MB. Give it more, as in JAVA_OPTS=-Xmx%sm, or use fewer models, series or run lengths (--prune top:keep=50)."
                            .formatted(megabytes, 4 * megabytes));
        }
        if (failure instanceof ConfigurationException) {
            return say(console, USERS, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof PluginException) {
            return say(console, OURS, String.valueOf(failure.getMessage()));
        }
        return say(console, OURS, unexpected(failure));
    }

    private static String unexpected(Throwable failure) {
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return "Input or output failed: " + failure.getMessage() + ". Check the files and the free space.";
        }
        if (failure instanceof NoClassDefFoundError) {
            return "The class " + failure.getMessage() + " is missing. Restore the jar that has it.";
        }
        return "Internal error: " + failure + ". Please report it, with the trace that NILOMETER_DEBUG=1 prints.";
    }

    private static int say(Console console, int code, String message) {
        for (String line : message.split("\n", -1)) {
            console.err().print("nilometer: " + SafeText.forTerminal(line) + "\n");
        }
        return code;
    }

    private static void keepResultsSoFar(Console console) {
        try {
            console.out().flush();
        } catch (IOException second) {
            // The first failure is the one to report.
        }
    }

    private static <T extends Throwable> @Nullable T cause(Throwable failure, Class<T> type) {
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return type.cast(cause);
            }
        }
        return null;
    }

    /** The system words its errors in the user's language, so an unknown wording is judged by the kind of file. */
    private static boolean isClosedPipe(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains("pipe") || message.contains("space")) {
            return message.contains("pipe");
        }
        try {
            return ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS) == PIPE;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
            return false;
        }
    }
}
