package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.benchmarks.support.Processes;
import io.github.nilometer.benchmarks.support.Skipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times the peer augurs, a Rust library built as WebAssembly, which it installs from npm on first use. */
final class Augurs {
    private Augurs() {}

    /** Starts a comparison with a detector as the first rival. */
    static Turns against(String detector, int rows) {
        return new Turns()
                .add(
                        String.format(Locale.ROOT, "augurs %s (WebAssembly), %,d rows", detector, rows),
                        () -> row(detector, SyntheticRows.steps(rows)));
    }

    /** Returns the microseconds per row of a detector with its defaults. Start-up and reading are not counted. */
    private static Samples row(String detector, double[] series) throws IOException, InterruptedException {
        Path scratch = Processes.scratch();
        for (String file : List.of("package.json", "augurs.js")) {
            Files.copy(
                    Data.root().resolve("benchmarks/peers").resolve(file),
                    scratch.resolve(file),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        if (!Files.isDirectory(scratch.resolve("node_modules/@bsull/augurs"))) {
            try {
                Processes.run(List.of("npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"));
            } catch (IOException failure) {
                throw new Skipped(
                        "augurs could not be installed, which needs Node.js and npm. " + failure.getMessage());
            }
        }
        Files.write(
                scratch.resolve("series.txt"),
                Arrays.stream(series).mapToObj(Double::toString).toList());
        Path output = Processes.run(List.of("node", "augurs.js", detector, "series.txt", "1"));
        return new Samples(Files.readAllLines(output).stream().mapToDouble(Double::parseDouble));
    }
}
