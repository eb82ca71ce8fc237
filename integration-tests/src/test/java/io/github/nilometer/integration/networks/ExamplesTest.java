package io.github.nilometer.integration.networks;

import static io.github.nilometer.integration.Cli.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The universe files under {@code examples} do what their comments and docs/networks.md say. */
class ExamplesTest {
    private static final Path GRID = Cli.ROOT.resolve("examples/grid");
    private static final String DATA_FROM_EXAMPLES = "../../shared/data/paper/";

    @TempDir
    Path folder;

    @Test
    void theCommittedGridIsWhatItsDocumentedCommandDraws() throws IOException {
        Path universe = GRID.resolve("simulate.yaml");
        String text = Files.readString(universe).replaceAll("\\\\\n# *", "");
        List<String> command = new ArrayList<>(words(text.substring(text.indexOf("simulate --"), text.indexOf(" > "))));
        command.set(command.indexOf("examples/grid/simulate.yaml"), universe.toString());
        command.set(
                command.indexOf("examples/grid/truth.json"),
                folder.resolve("truth.json").toString());

        assertEquals(
                Files.readString(GRID.resolve("series.csv")),
                Cli.run(command).succeeded().out());
        assertEquals(Files.readString(GRID.resolve("truth.json")), Files.readString(folder.resolve("truth.json")));
    }

    @Test
    void theGridsChangesAndNeighbourhoodsAreFound() throws IOException {
        JsonNode truth = Outcome.parse(Files.readString(GRID.resolve("truth.json")));
        JsonNode found = Cli.run(
                        "detect",
                        GRID.resolve("series.csv"),
                        "--universe",
                        GRID.resolve("detect.yaml"),
                        "--format=json")
                .json();

        assertEquals(
                truth.get("segments").findValuesAsText("end"),
                found.get("segments").findValuesAsText("end"));
        assertEquals(
                truth.get("segments").findValuesAsText("model"),
                found.get("segments").findValuesAsText("model"));
    }

    @Test
    void theAirPollutionUniverseRunsOnTheRawFile() throws IOException {
        JsonNode result = detect("air-pollution");

        assertEquals(23, result.get("modelPosterior").size());
        assertEquals(29, result.get("series").size());
        assertEquals(
                List.of("ssbvar:neighbours=direct,rings=3,lags=1"),
                result.get("segments").findValuesAsText("model"));
        JsonNode charge =
                Outcome.parse(Files.readAllLines(folder.resolve("steps.jsonl")).get(184));
        assertEquals("2003-02-17", charge.get("time").asText());
        assertEquals(2, charge.get("logBayesFactors").size());
        assertEquals(40.1, charge.get("logBayesFactors").get(0).get("value").asDouble(), 0.05);
        assertEquals(-6.8, charge.get("logBayesFactors").get(1).get("value").asDouble(), 0.05);
    }

    @Test
    void theTemperatureUniverseRunsOnTheRawFile() throws IOException {
        JsonNode result = detect("temperatures");

        assertEquals(7, result.get("modelPosterior").size());
        assertEquals(21, result.get("series").size());
        assertEquals(
                List.of("1959-08", "1998-04", "2001-10"), result.get("segments").findValuesAsText("firstTime"));
        assertEquals(
                List.of("1998-03", "2001-09", "2024-12"), result.get("segments").findValuesAsText("lastTime"));
        String years = result.get("changepoints")
                .valueStream()
                .map(change -> change.get("time").asText().substring(0, 4))
                .collect(Collectors.joining(" and "));
        assertTrue(
                Files.readString(Cli.ROOT.resolve("docs/paper.md")).contains("finds changes in " + years + "."), years);
    }

    /** Runs a copy of the universe that looks for its tables wherever the data sets are. */
    private JsonNode detect(String name) throws IOException {
        Path data = Cli.data("paper/" + name + ".csv").toAbsolutePath();
        String text = Files.readString(Cli.ROOT.resolve("examples/" + name + ".yaml"));
        Path universe = Files.writeString(
                folder.resolve("universe.yaml"), text.replace(DATA_FROM_EXAMPLES, data.getParent() + "/"));
        return Cli.run(
                        "detect",
                        data,
                        "--universe",
                        universe,
                        "--format=json",
                        "--steps",
                        folder.resolve("steps.jsonl"))
                .json();
    }
}
