package io.github.nilometer.integration.contracts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Distribution;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the example plugin's own jar through the packaged command. */
class PoissonPluginTest {
    private static final Path EXAMPLE = Cli.ROOT.resolve("examples/poisson-plugin");
    private static final int[] COUNTS = {2, 4, 0, 3, 3, 11, 8, 9, 12, 1};
    private static final double SHAPE = 1.7;
    private static final double RATE = 0.4;
    private static final double HAZARD = 0.125;

    @TempDir
    Path folder;

    private static Outcome detect(Path file, String options) {
        Distribution distribution = Distribution.built();
        Path jars = EXAMPLE.resolve("target");
        assumeTrue(Files.exists(jars.resolve("poisson-plugin-1.0.0.jar")), "The example is not built. Run mvn verify.");
        return distribution.run(Stream.concat(
                        Stream.of("detect", file, "--format", "json", "--plugin-dir", jars),
                        Stream.of(options.split(" ")))
                .toArray());
    }

    private Path table(Stream<String> cells) throws IOException {
        return Files.write(
                folder.resolve("counts.csv"),
                Stream.concat(Stream.of("faults"), cells).toList());
    }

    @Test
    void thePresetFindsAChangeOfRateFromThreeToNine() {
        Outcome outcome = detect(EXAMPLE.resolve("counts.csv"), "--preset counts --horizon 1");
        assertEquals(List.of(100L), outcome.changes());
        assertEquals(9, outcome.json().at("/forecast/0/mean/0").asDouble(), 1);
    }

    @Test
    void theEvidenceMatchesEnumeration() throws IOException {
        Outcome outcome = detect(
                table(IntStream.of(COUNTS).mapToObj(Integer::toString)),
                "--time none --model poisson:prior-shape=%s,prior-rate=%s --hazard constant:mean=%s"
                        .formatted(SHAPE, RATE, 1 / HAZARD));
        assertEquals(
                Math.log(evidenceFrom(0)), outcome.json().get("logEvidence").asDouble(), 1e-10);
    }

    /** Sums over every segmentation of the rows from this one on. */
    private static double evidenceFrom(int start) {
        double sum = 0;
        for (int end = start + 1; end <= COUNTS.length; end++) {
            double rest = end == COUNTS.length ? 1 : HAZARD * evidenceFrom(end);
            sum += marginal(Arrays.copyOfRange(COUNTS, start, end)) * Math.pow(1 - HAZARD, end - start - 1) * rest;
        }
        return sum;
    }

    /** Returns Γ(a + total) / Γ(a) · b^a / (b + n)^(a + total) / Π count!, with a the shape and b the rate. */
    private static double marginal(int[] segment) {
        int total = IntStream.of(segment).sum();
        double factorials =
                IntStream.of(segment).mapToDouble(count -> rising(1, count)).reduce(1, (one, other) -> one * other);
        return rising(SHAPE, total)
                * Math.pow(RATE, SHAPE)
                / Math.pow(RATE + segment.length, SHAPE + total)
                / factorials;
    }

    private static double rising(double from, int factors) {
        return factors == 0 ? 1 : from * rising(from + 1, factors - 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "2.5"})
    void aCellThatIsNoCountIsRefusedWithItsPlace(String cell) throws IOException {
        detect(table(Stream.of("3", "1", cell, "4", "2")), "--time none --model poisson")
                .refused("line 4", "faults", cell);
    }

    @Test
    void countsAndDensitiesCannotCompete() {
        detect(EXAMPLE.resolve("counts.csv"), "--model poisson --model level").refused("poisson", "level", "counts");
    }
}
