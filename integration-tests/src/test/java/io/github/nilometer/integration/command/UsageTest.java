package io.github.nilometer.integration.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Progress;
import io.github.nilometer.cli.command.Terminal;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Help, and the one message that each mistake gets. */
class UsageTest {
    static Stream<Arguments> wrongFlags() {
        return Stream.of(
                arguments("--model bvr", List.of("'bvr'", "bvar")),
                arguments("--model bar:lag=1", List.of("'lag'", "lags")),
                arguments("--model bar:lags=-1", List.of("'lags'", "at least 0")),
                arguments("--hazard constnt", List.of("'constnt'", "constant")),
                arguments("--prune top:keep=0", List.of("'keep'", "at least")),
                arguments("--preset segment", List.of("'segment'", "segments")),
                arguments("--modle bar", List.of("--modle", "Did you mean --model?")),
                arguments("--verbose", List.of("no option --verbose. See")),
                arguments("-horizon 3", List.of("Did you mean --horizon?")),
                arguments("--model", List.of("--model needs a value")),
                arguments("--model --format json", List.of("--model needs a value")),
                arguments("--format xml", List.of("'xml'", "text, json, csv")),
                arguments("--format json --format csv", List.of("--format is given twice")),
                arguments("--horizon -1", List.of("horizon", "at least 0")),
                arguments("--interval 90", List.of("interval", "below 1")),
                arguments("--threads 0", List.of("--threads", "at least 1")),
                arguments("--score-from 9 --score-to 3", List.of("score-to")),
                arguments("--columns flwo", List.of("'flwo'", "'flow'")),
                arguments("--model bar:lags=1..2 --bayes-factor a,b", List.of("'a,b'", "'bar:lags=2'")),
                arguments("--steps-with run-lengths", List.of("Add --steps")),
                arguments("--steps - --steps-with all", List.of("'all'", "run-lengths")),
                arguments("--steps no/such/folder", List.of("folder does not exist")),
                arguments("--plugin-dir no-such-folder", List.of("no-such-folder")),
                arguments("--universe none.yaml", List.of("none.yaml", "no such file")),
                arguments("second.csv", List.of("'second.csv'", "too many")),
                arguments("--neighbours grid:rows=3,columns=3", List.of("grid")),
                arguments("--model bar:lags=500", List.of("too few rows", "502")));
    }

    @ParameterizedTest
    @MethodSource
    void wrongFlags(String flags, List<String> parts) {
        Outcome outcome = Cli.pipe(Tables.step(), "detect", "-", "--quiet", Cli.words(flags));

        outcome.refused(parts.toArray(String[]::new));
        assertEquals("", outcome.out());
        assertEquals(1, outcome.err().lines().count(), outcome.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1857,abc  | --scale whole                   | abc
            1857,inf  | --scale whole                   | inf
            1857,1,2  | --scale whole                   | line 58
            1857,-4   | --transform log                 | 'flow'
            1857,-4   | --transform log --scale running | 'flow'
            """)
    void aBadRowIsNamedByItsLine(String row, String flags, String part, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.csv"), Tables.step().replaceFirst("(?m)^1857,.*$", row));

        Cli.run("detect", file, Cli.words(flags)).refused("bad.csv, line 58", part);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "flow\n", "flow\n3\n"})
    void tooFewRows(String table) {
        Cli.pipe(table, "detect", "-").refused("rows");
    }

    @Test
    void wrongCommands() {
        Cli.run().refused("detect");
        Cli.run("detcet").refused("Did you mean 'nilometer detect'?");
        Cli.run("nile.csv").refused("'nilometer detect nile.csv'");
        Cli.run("detect").refused("needs a FILE");
        Cli.run("detect", "absent.csv").refused("absent.csv");
        Cli.run("plugins", "bvr").refused("The nearest is 'b");
    }

    @Test
    void aValueMayStartWithADash() {
        String table = Tables.step().replaceFirst("(?m)^1810,.*$", "1810,-999");

        JsonNode result = Cli.pipe(table, Cli.words("detect - --missing -999,-888 --format=json"))
                .json();

        assertEquals(1, result.at("/input/missingCells").asInt());
    }

    @Test
    void whatWouldDoNothingOrMakeAFileCalledDashIsRefused() {
        Cli.run("detect", Cli.NILE, "--model", "bar:anchor-spread=series").refused("does nothing without 'anchor'");
        Cli.run("simulate", "--model", "level", "--truth", "-").refused("--truth cannot be '-'");
        Cli.pipe("1\n2\n", "watch", "--scale", "whole").refused("--scale running");
    }

    @Test
    void aCsvResultSaysWhatItCannotHold() {
        String note = "give --format json";
        assertTrue(Cli.run("detect", Cli.NILE, Cli.words("--format csv --horizon 3"))
                .succeeded()
                .err()
                .contains(note));
        assertFalse(Cli.run("detect", Cli.NILE, Cli.words("--format csv"))
                .succeeded()
                .err()
                .contains(note));
    }

    @Test
    void everyCommandHasHelp() {
        List<String> commands = Cli.run("--help")
                .printed("detect", "plugins")
                .out()
                .lines()
                .filter(line -> line.startsWith("  "))
                .map(line -> line.strip().split(" ", 2)[0])
                .toList();

        commands.forEach(name -> Cli.run(name, "--help").printed("Usage: nilometer " + name));
        Cli.run("help", "detect").printed("--min-change", "--date-order", "--horizon", "--interval");
        Cli.run("completion").printed(commands.toArray(String[]::new)).printed("--steps-with", "run-lengths");
    }

    @Test
    void aProgressBarShowsOnlyOnATerminalAndIsWiped() throws InterruptedException {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        ByteArrayOutputStream file = new ByteArrayOutputStream();

        try (Progress hidden = progress(file, Terminal.NONE);
                Progress shown = progress(terminal, new Terminal(false, true, 80))) {
            hidden.update(500);
            shown.update(500);
            for (int wait = 0; wait < 600 && terminal.size() == 0; wait++) {
                Thread.sleep(50);
            }
        }

        assertTrue(
                terminal.toString(UTF_8).matches("(?s)\r█+░+ 25%  500 of 2,000 rows.*\r +\r"),
                terminal.toString(UTF_8));
        assertEquals(0, file.size());
    }

    private static Progress progress(OutputStream err, Terminal terminal) {
        return new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal)
                .progress(2000, "rows");
    }
}
