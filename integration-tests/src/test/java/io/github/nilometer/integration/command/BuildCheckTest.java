package io.github.nilometer.integration.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.cli.Main;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Terminal;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --fail-on-change}, {@code --worse}, {@code --label} and Markdown. */
class BuildCheckTest {
    private static String commit(int run) {
        return "%07x".formatted(0xa00000fL + 0x1001L * run);
    }

    /** Returns 80 runs of 200 ms with 1% noise, times a factor by run. */
    private static String runs(IntToDoubleFunction factor) {
        Random noise = new Random(5);
        return Tables.of(
                "commit,ms",
                80,
                run -> commit(run) + ","
                        + (float) (200 * factor.applyAsDouble(run) * (1 + 0.01 * noise.nextGaussian())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            75 | 1.1 | 5                           | 3
            75 | 1.1 | 4                           | 0
            75 | 1.1 | 10 --worse up               | 3
            75 | 1.1 | 10 --worse down             | 0
            75 | 0.9 | 10                          | 3
            75 | 0.9 | 10 --worse up               | 0
            75 | 0.9 | 10 --worse up --worse MS=down | 3
            75 | 1.0 | 80                          | 0
            40 | 1.1 | 10                          | 0
            """)
    void onlyARecentChangeForTheWorseFails(int from, double factor, String flags, int code) {
        Outcome outcome =
                Cli.pipe(runs(run -> run < from ? 1 : factor), Cli.words("detect - --fail-on-change " + flags));

        assertEquals(code, outcome.exitCode(), outcome.err());
        assertTrue(outcome.out().contains(code == 3 ? "The check failed" : "The check passed"), outcome.out());
    }

    @Test
    void aChangeMustReachTheConfidence() {
        String table = runs(run -> run < 60 ? 1 : 1.015);
        String flags = "detect - --model level --format json --fail-on-change 40 --confidence ";
        double confidence = Outcome.parse(
                        Cli.pipe(table, Cli.words(flags + 0.5)).out())
                .at("/changepoints/0/confidence")
                .asDouble();

        assertEquals(3, Cli.pipe(table, Cli.words(flags + 0.99 * confidence)).exitCode());
        assertEquals(0, Cli.pipe(table, Cli.words(flags + (confidence + 1) / 2)).exitCode());
    }

    @Test
    void moreNoiseHasNoDirection() {
        String table = runs(run -> run < 60 ? 1 : 1 + (run % 2 == 0 ? 0.1 : -0.1));

        assertEquals(
                3,
                Cli.pipe(table, Cli.words("detect - --model level --fail-on-change 30"))
                        .exitCode());
        assertEquals(
                0,
                Cli.pipe(table, Cli.words("detect - --model level --fail-on-change 30 --worse up"))
                        .exitCode());
    }

    @Test
    void aCommitLabelsItsChangeInEveryFormat() {
        String table = runs(run -> run < 50 ? 1 : 1.25);
        JsonNode change =
                Cli.pipe(table, Cli.words("detect - --format json")).json().at("/changepoints/0");

        assertEquals(commit(50), change.get("label").textValue());
        assertEquals(25, change.at("/changed/0/percent").asDouble(), 1);
        for (String format : List.of("text", "csv", "markdown")) {
            Cli.pipe(table, "detect", "-", "--format", format).printed(commit(50));
        }
        assertFalse(Cli.pipe(table, Cli.words("detect - --label none"))
                .printed("%)")
                .out()
                .contains(commit(50)));
    }

    @Test
    void aLevelNearZeroHasNoPercentage() {
        String table = Tables.around(100, row -> row < 50 ? 0.1 : 9);

        assertTrue(Cli.pipe(table, Cli.words("detect - --format json"))
                .json()
                .at("/changepoints/0/changed/0/percent")
                .isNull());
    }

    @Test
    void aLabelFollowsItsRowWhenRowsAreTurnedRound() {
        Random noise = new Random(2);
        String table = Tables.of(
                "date,build,ms",
                60,
                row -> LocalDate.of(2024, 3, 1).minusDays(row) + ",0" + (900 - row) + ","
                        + ((row < 20 ? 50 : 30) + noise.nextFloat()));
        JsonNode result = Cli.pipe(table, Cli.words("detect - --label build --format json"))
                .json();

        assertEquals("0881", result.at("/changepoints/0/label").textValue());
        assertEquals(1, result.get("series").size());
    }

    @Test
    void markdownShowsUsersTextAsText() {
        String table = runs(run -> run < 75 ? 1 : 1.1).replace(commit(75), "<img src=x>|[a](http://b) @team *x*");
        String page = Cli.pipe(table, Cli.words("detect - --label commit --format markdown"))
                .succeeded()
                .out();

        assertTrue(page.contains("| &lt;img src=x>\\|\\[a\\](http:&#8203;//b) @&#8203;team \\*x\\* | 75 |"), page);
        assertTrue(
                page.contains(
                        "| commit | row | confidence | 90% within | what changed |\n| --- | --- | --- | --- | --- |\n"),
                page);
    }

    @Test
    void oneKeyFailsTheBuildEvenIfNobodyReadsTheResult() {
        String steady = runs(run -> 1).replace("\n", ",steady\n").replaceFirst("steady", "name");
        String table = steady
                + runs(run -> run < 75 ? 1 : 1.1).replace("\n", ",slow\n").replaceFirst(".*\n", "");
        List<String> words = Cli.words("detect - --by name --fail-on-change 10 --format json");
        Outcome outcome = Cli.pipe(table, words);

        assertEquals(3, outcome.exitCode());
        assertEquals(
                "[\"slow\"]", Outcome.parse(outcome.out()).at("/check/keys").toString());
        assertEquals(0, Cli.pipe(table, words, "--worse", "slow=down").exitCode());
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        assertEquals(
                3,
                Main.run(
                        words,
                        new Console(
                                new ByteArrayInputStream(table.getBytes(UTF_8)),
                                closed,
                                OutputStream.nullOutputStream(),
                                Terminal.NONE)));
    }

    @Test
    void aCheckThatCouldNotWorkIsRefused() {
        String table = runs(run -> 1);
        Cli.pipe(table, Cli.words("detect - --worse up")).refused("Add --fail-on-change");
        Cli.pipe(table, Cli.words("detect - --fail-on-change 5 --worse sideways"))
                .refused("up or down");
        Cli.pipe(table, Cli.words("detect - --fail-on-change 5 --worse sm=up")).refused("'sm'", "ms");
        Cli.pipe(table, Cli.words("detect - --fail-on-change 0")).refused("at least 1");
    }
}
