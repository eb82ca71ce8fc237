package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.benchmarks.support.Processes;
import io.github.nilometer.benchmarks.support.Skipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Times the peer PELT, an off-line search in C, as cpt.meanvar in R's package changepoint runs it by default. */
final class Pelt {
    private final Path series;
    private List<Long> changes = List.of();

    /**
     * Writes the series for R.
     *
     * @throws Skipped if R or the package is absent
     */
    Pelt(double[] values) throws IOException, InterruptedException {
        try {
            Processes.run(List.of("Rscript", "-e", "library(changepoint)"));
        } catch (IOException absent) {
            throw new Skipped("PELT needs Rscript on the path, with the package changepoint.");
        }
        series = Files.write(
                Processes.scratch().resolve("series.txt"),
                Arrays.stream(values).mapToObj(Double::toString).toList());
    }

    /** Returns the microseconds per row. Start-up and reading are not counted. */
    Samples row() throws IOException, InterruptedException {
        String script = Data.root().resolve("benchmarks/peers/pelt.R").toString();
        List<String> lines = Files.readAllLines(Processes.run(List.of("Rscript", script, series.toString())));
        changes = lines.stream().skip(1).map(Long::valueOf).toList();
        return new Samples(DoubleStream.of(Double.parseDouble(lines.get(0))));
    }

    /** Returns the changes of the latest run. */
    List<Long> changes() {
        return changes;
    }
}
