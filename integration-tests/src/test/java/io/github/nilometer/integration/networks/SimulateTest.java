package io.github.nilometer.integration.networks;

import static io.github.nilometer.integration.Cli.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest {
    /** Fixes every coefficient at its prior mean, and the noise variance at 1. */
    private static final String FIXED = "prior-variance=1e-12,prior-shape=1e6,prior-scale=1e6";

    private static final String LOW_AND_HIGH =
            "--model level:name=low,%1$s --model level:name=high,prior-mean=20,%1$s".formatted(FIXED);

    @TempDir
    Path folder;

    private static Outcome simulate(String line) {
        return Cli.run("simulate", words(line));
    }

    private static double[] column(Outcome outcome, int column) {
        return outcome.succeeded()
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }

    private static String header(Outcome outcome) {
        return outcome.succeeded().out().lines().findFirst().orElseThrow();
    }

    private JsonNode truth(String line) throws IOException {
        Path file = folder.resolve("truth.json");
        Cli.run("simulate", words(line), "--truth", file).succeeded();
        return Outcome.parse(Files.readString(file));
    }

    @Test
    void needsNoOptionsAndFollowsItsSeed() {
        Outcome first = Cli.run("simulate");
        assertEquals(1000, column(first, 1).length);
        assertEquals(first, simulate("--seed 1"));
        assertNotEquals(first.out(), simulate("--seed 2").out());
    }

    @Test
    void thePresetsSegmentsHaveVisibleNoise() {
        // Its priors follow the smallest change. If that were 0, many segments would have noise near 1e-9.
        double[] values = column(simulate("--every 20"), 1);
        for (int start = 0; start < values.length; start += 20) {
            double roughness = IntStream.range(start + 2, start + 20)
                    .mapToDouble(row -> Math.abs(values[row] - 2 * values[row - 1] + values[row - 2]))
                    .average()
                    .orElseThrow();
            assertTrue(roughness > 1e-3, "from row " + start + ": " + roughness);
        }
    }

    @Test
    void theRowsTheTruthTheSummaryAndDetectAgree() throws IOException {
        String line = LOW_AND_HIGH + " --rows 90 --changes 30,70";
        Outcome drawn = simulate(line);
        double[] values = column(drawn, 1);
        for (int row = 0; row < 90; row++) {
            assertEquals(row >= 30 && row < 70 ? 20 : 0, values[row], 5, "row " + row);
        }
        assertTrue(drawn.err().contains("rows 30 to 69: high"), drawn.err());
        JsonNode truth = truth(line);
        assertEquals(List.of("low", "high", "low"), truth.findValuesAsText("model"));
        assertEquals(List.of("30", "70", "90"), truth.findValuesAsText("end"));
        assertEquals(List.of("30", "70"), truth.findValuesAsText("index"));
        assertEquals(
                List.of(30L, 70L),
                Cli.pipe(drawn.out(), words("detect - --format json")).changes());
    }

    @Test
    void listedModelsRepeatUntilTheRowsEnd() throws IOException {
        JsonNode truth = truth(LOW_AND_HIGH + " --rows 35 --every 10 --segment high --segment high --segment low");
        assertEquals(List.of("high", "high", "low", "high"), truth.findValuesAsText("model"));
        assertEquals(List.of("0", "10", "20", "30"), truth.findValuesAsText("start"));
        assertEquals(0, truth("--changes none").get("changepoints").size());
    }

    @Test
    void theHazardDrawsTheLengthsAndTheWeightsTheModels() throws IOException {
        List<String> models = truth(LOW_AND_HIGH + ",weight=3 --rows 8000 --hazard constant:mean=4")
                .findValuesAsText("model");
        // Both counts are binomial, and each tolerance is four standard deviations.
        assertEquals(2000, models.size(), 155);
        assertEquals(0.75, (double) models.stream().filter("high"::equals).count() / models.size(), 0.04);
    }

    @Test
    void aSiteFollowsItsNeighbourWithTheGivenCoefficient() {
        Outcome drawn = simulate("--neighbours grid:rows=1,columns=2 --changes none --rows 5000"
                + " --model ssbvar:rings=1,ring-means=0/0.6," + FIXED);
        double[] left = column(drawn, 1);
        double[] right = column(drawn, 2);
        double products = IntStream.range(1, 5000)
                .mapToDouble(row -> left[row] * right[row - 1])
                .sum();
        double squares = Arrays.stream(right).map(value -> value * value).sum();
        assertEquals("time,r1c1,r1c2", header(drawn));
        assertEquals(0.6, products / squares, 0.045);
        assertEquals(1 / (1 - 0.36), squares / 5000, 0.18);
    }

    @Test
    void aWidePriorStillGivesStableSeries() {
        // About half of this prior's draws are explosive, and would pass 1e20 within the rows.
        for (int seed = 0; seed < 20; seed++) {
            Outcome drawn = simulate("--model bar:lags=2 --rows 300 --changes none --seed " + seed);
            assertTrue(Arrays.stream(column(drawn, 1)).allMatch(value -> Math.abs(value) < 1e6), "seed " + seed);
        }
    }

    @Test
    void aPriorThatAlwaysExplodesIsDrawnWithANoteUntilItOverflows() throws IOException {
        String bubble = "--changes none --model bar:persistence=1.5," + FIXED;
        assertTrue(simulate(bubble + " --rows 100").succeeded().err().contains("grows without bound"));
        Path truth = Files.writeString(folder.resolve("truth.json"), "earlier");
        Cli.run("simulate", words(bubble), "--truth", truth).refused("'bar' has exploded", "Narrow the prior");
        assertEquals("earlier", Files.readString(truth));
    }

    @Test
    void seriesAreCountedNamedOrTakenFromTheSystemsFile() throws IOException {
        assertEquals("time,y1,y2,y3", header(simulate("--series 3 --rows 1")));
        assertEquals("time,north,'=1+1", header(simulate("--series north,=1+1 --rows 1")));
        Path sites = Files.writeString(folder.resolve("sites.csv"), "x,y,site\n0,0,Kew\n1,0,Bow\n5,1,Ham\n");
        Path roads = Files.writeString(folder.resolve("roads.csv"), "from,Kew,Bow\nBow,1,0\nKew,0,1\n");
        List<String> line = words("simulate --model ssbvar --rows 5 --neighbours");
        assertEquals("time,Kew,Bow,Ham", header(Cli.run(line, "distance:radii=2,file=" + sites)));
        assertEquals("time,Kew,Bow", header(Cli.run(line, "distance-matrix:radii=2,file=" + roads)));
    }

    @Test
    void theTruthNeverReplacesTheUniverse() throws IOException {
        Path universe = Files.writeString(folder.resolve("universe.yaml"), "model: level\n");
        Outcome refused =
                Cli.run("simulate", "--universe", universe, "--truth", universe).refused("universe.yaml");
        assertFalse(refused.out().contains("time"));
        assertEquals("model: level\n", Files.readString(universe));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --changes 300,200                            | 200 after 300
            --changes 0                                  | after row 0
            --changes 1000                               | --rows
            --changes soon                               | 150,300
            --changes 5 --every 5                        | --changes and --every
            --every 5 --hazard constant:mean=5           | --every and --hazard
            --model level --segment trend                | models: level
            --model level --changes none --segment level --segment level | given 2 times
            --rows 0                                     | --rows cannot be
            --series 0                                   | from 1 to
            --series a,,b                                | joined by commas
            --series a,a                                 | both called 'a'
            --series 4 --neighbours grid:rows=3,columns=3 | do not fill
            --model ssbvar                               | --neighbours
            """)
    void badInputIsRefusedBeforeAnyRow(String line, String part) {
        assertEquals("", simulate(line).refused(part).out());
    }

    /** With this prior the intercept and the coefficient are drawn once, and the noise is 1e-6. */
    private static final String EXACT = "level:prior-variance=1e12,prior-shape=1e6,prior-scale=1e-6";

    @Test
    void aSeriesFollowsItsExogenousColumn() {
        List<String> lines = Cli.run(Cli.words("simulate --exogenous x --rows 50 --changes none --model " + EXACT))
                .succeeded()
                .out()
                .lines()
                .toList();
        assertEquals("time,y,x", lines.get(0));
        SimpleRegression fit = new SimpleRegression();
        lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> fit.addData(Double.parseDouble(cells[2]), Double.parseDouble(cells[1])));
        assertEquals(1, fit.getRSquare(), 1e-6);
        assertEquals(1, fit.getXSumSquares() / 50, 0.5);
    }

    @Test
    void givenColumnsAreCopiedAndDriveTheHazard(@TempDir Path own) throws IOException {
        Path given = Files.writeString(own.resolve("given.csv"), "other,deploy\n7,0\n7,\n7,0\n7,99\n7,0\n");
        Path truth = own.resolve("truth.json");
        String hazard = "follow:column=deploy,mean=1e9,chance=0.9";
        List<String> lines = Cli.run(
                        "simulate",
                        "--model=level",
                        "--exogenous=deploy",
                        "--given",
                        given,
                        "--hazard",
                        hazard,
                        "--truth",
                        truth)
                .succeeded()
                .out()
                .lines()
                .map(line -> line.substring(line.lastIndexOf(',') + 1))
                .toList();
        assertEquals(List.of("deploy", "0", "", "0", "99", "0"), lines);
        assertEquals(List.of(3L), new Outcome(0, Files.readString(truth), "").changes());
        Cli.run("simulate", "--exogenous=deploy", "--given", given, "--rows=6").refused("--given has 5");
        Cli.run("simulate", "--exogenous=load", "--given", given).refused("no column 'load'");
    }

    @Test
    void keysOfAUniverseFileThatDoNothingGetANote(@TempDir Path own) throws IOException {
        Path universe = Files.writeString(own.resolve("mine.yaml"), "model: level\nhorizon: 3\noutliers: 0.01\n");
        String notes = Cli.run("simulate", "--universe", universe).succeeded().err();
        assertTrue(notes.contains("mine.yaml: outliers, horizon."), notes);
    }
}
