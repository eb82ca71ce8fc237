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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How episodes and the self-check are shown. */
class EpisodesTest {
    /** An outage of 12 rows from 1901, and a lasting step in 2051. */
    private static final String OUTAGE =
            Tables.around(350, row -> row >= 100 && row < 112 ? 60 : row < 250 ? 100 : 120);

    @Test
    void jsonKeepsBothChangesAndAddsTheEpisode() {
        Outcome outcome = Cli.pipe(OUTAGE, Cli.words("detect - --format json"));
        JsonNode episodes = outcome.json().get("episodes");

        assertEquals(List.of(100L, 112L, 250L), outcome.changes());
        assertEquals(1, episodes.size());
        assertEquals(112, episodes.at("/0/end").asInt());
        assertEquals("1901", episodes.at("/0/startTime").asText());
        assertEquals(-40, episodes.at("/0/size/0").asDouble(), 1);
    }

    @Test
    void peopleSeeItAsOneLine(@TempDir Path folder) throws IOException {
        Path page = folder.resolve("page.html");
        String text = Cli.pipe(OUTAGE, "detect", "-", "--report", page)
                .printed("3 changes", "2 of the changes make 1 episode")
                .out();
        List<String> lines = text.lines().filter(line -> line.contains("→")).toList();

        assertEquals(2, lines.size());
        assertTrue(lines.get(0).matches(" +1901 +100 +1913 \\(12 rows\\) .*\\(-40%\\).*, and back"), lines.get(0));
        assertTrue(Files.readString(page).contains("\"end\":{\"row\":112,\"time\":\"1913\"}"));
    }

    @Test
    void aModelThatDoesNotFitIsCalledOutInEveryFormat(@TempDir Path folder) throws IOException {
        String zigzag = Tables.around(1000, row -> row % 2 == 0 ? 5 : -5);
        Path page = folder.resolve("page.html");
        String warning = Cli.pipe(zigzag, Cli.words("detect - --model level --format json --report"), page)
                .json()
                .at("/selfCheck/warnings/0")
                .asText();

        assertFalse(warning.isEmpty());
        assertTrue(Files.readString(page).contains(warning));
        Cli.pipe(zigzag, Cli.words("detect - --model level")).printed("Self-check\n", warning);
        Cli.pipe(zigzag, Cli.words("detect - --model level --separately")).printed("Self-check\n", warning);
        Cli.pipe(Tables.around(1000, row -> 0), Cli.words("detect - --model level"))
                .printed("Self-check: no sign");
    }
}
