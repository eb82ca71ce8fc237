package io.github.nilometer.benchmarks.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs other programs. */
public final class Processes {
    private Processes() {}

    /** Returns a folder for the benchmarks' own files. */
    public static Path scratch() throws IOException {
        return Files.createDirectories(Data.root().resolve("benchmarks/target/scratch"));
    }

    /** Runs a command in the scratch folder, and returns the file that holds its output. */
    public static Path run(List<String> command) throws IOException, InterruptedException {
        Path output = scratch().resolve("output.txt");
        Path errors = scratch().resolve("errors.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch().toFile())
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile());
        builder.environment().remove("JAVA_OPTS");
        if (builder.start().waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + Files.readString(errors));
        }
        return output;
    }
}
