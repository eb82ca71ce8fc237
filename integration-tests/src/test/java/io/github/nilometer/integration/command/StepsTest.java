package io.github.nilometer.integration.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --steps} and {@code --bayes-factor}. */
class StepsTest {
    private static final String FIRST = "bar:lags=1,prior-variance=2";
    private static final String SECOND = "a/b";
    private static final List<String> DETECT = Cli.words(
            "detect - --model bar:lags=1,prior-variance=2 --model bar:lags=2,prior-variance=3 --model level:name=a/b");

    @TempDir
    Path folder;

    @Test
    void theIntervalGovernsTheSteps() {
        List<JsonNode> steps = Cli.run(
                        "detect",
                        Cli.NILE,
                        "--model",
                        "level",
                        "--steps",
                        "-",
                        "--steps-with",
                        "intervals",
                        "--interval",
                        "0.5")
                .jsonLines();
        long covered = steps.stream()
                .skip(1)
                .filter(step -> step.at("/prediction/lower/0").asDouble()
                                <= step.at("/value/0").asDouble()
                        && step.at("/value/0").asDouble()
                                <= step.at("/prediction/upper/0").asDouble())
                .count();
        assertEquals(0.5, covered / (steps.size() - 1.0), 0.15);
    }

    @Test
    void stepsAddUpToTheResult() throws IOException {
        Path file = folder.resolve("steps.jsonl");

        JsonNode result = Cli.pipe(Tables.step(), DETECT, "--steps", file, "--format", "json")
                .json();

        List<JsonNode> steps =
                Files.readAllLines(file).stream().map(Outcome::parse).toList();
        assertEquals(120, steps.size());
        assertTrue(steps.get(0).get("logDensity").isNull());
        assertEquals("1920", steps.get(119).get("time").asText());
        assertEquals(60, steps.get(119).get("segmentStart").asInt(), 2);
        assertEquals(result.get("modelPosterior"), steps.get(119).get("modelPosterior"));
        assertEquals(
                result.get("logEvidence").asDouble(),
                steps.stream()
                        .mapToDouble(step -> step.get("logDensity").asDouble())
                        .sum(),
                1e-8);
        assertFalse(steps.get(119).has("runLengths"));
    }

    @Test
    void runLengthsAndIntervalsComeOnRequest() {
        JsonNode step = Cli.pipe(
                        Tables.around(30, row -> 0), DETECT, "--steps", "-", "--steps-with", "run-lengths,intervals")
                .jsonLines()
                .get(29);

        assertEquals(
                1,
                step.get("runLengths")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum(),
                1e-9);
        assertEquals(3, step.get("runLengthsByModel").size());
        assertTrue(step.at("/prediction/lower/0").asDouble()
                < step.at("/prediction/mean/0").asDouble());
        assertTrue(step.at("/prediction/upper/0").asDouble()
                > step.at("/prediction/mean/0").asDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {" vs ", ",", "/", ":"})
    void aBayesFactorIsThePosteriorOddsUnderEqualPriors(String separator) {
        List<JsonNode> steps = Cli.pipe(
                        Tables.step(), DETECT, "--steps", "-", "--bayes-factor", FIRST + separator + SECOND)
                .jsonLines();

        JsonNode posterior = steps.get(100).get("modelPosterior");
        assertEquals(
                Math.log(posterior.get(FIRST).asDouble() / posterior.get(SECOND).asDouble()),
                steps.get(100).at("/logBayesFactors/0/value").asDouble(),
                1e-9);
    }

    @Test
    void theSummaryAgreesWithTheSteps() {
        List<String> pair = List.of("--bayes-factor", FIRST + " vs " + SECOND);
        double highest = Cli.pipe(Tables.step(), DETECT, pair, "--steps", "-").jsonLines().stream()
                .filter(step -> step.get("filtered").asBoolean())
                .mapToDouble(step -> step.at("/logBayesFactors/0/value").asDouble())
                .max()
                .orElseThrow();

        JsonNode result =
                Cli.pipe(Tables.step(), DETECT, pair, "--format", "json").json();

        assertEquals(highest, result.at("/logBayesFactors/0/highest/value").asDouble());
        Cli.pipe(Tables.step(), DETECT, pair)
                .printed(FIRST + " vs " + SECOND, String.format(Locale.ROOT, "%.1f at ", highest), "log SGV");
    }

    @Test
    void aFailedRunLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("steps.jsonl"), "old");

        Cli.pipe(Tables.step() + "1921,-1\n", DETECT, "--scale", "running", "--transform", "log", "--steps", file)
                .refused("line 122", "flow");

        assertEquals("old", Files.readString(file));
        assertEquals(List.of("steps.jsonl"), List.of(folder.toFile().list()));
    }

    @Test
    void noInputIsReplaced() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), Tables.step());
        Path universe = Files.writeString(folder.resolve("u.yaml"), "model: level\n");

        for (Path input : List.of(data, universe)) {
            Cli.run("detect", data, "--universe", universe, "--steps", input).refused("also an input");
        }

        assertEquals(Tables.step(), Files.readString(data));
    }
}
