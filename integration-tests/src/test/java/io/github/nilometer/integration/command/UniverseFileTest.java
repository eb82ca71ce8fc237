package io.github.nilometer.integration.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.engine.plugins.Plugins;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.universe.ResultOptions;
import io.github.nilometer.io.universe.UniverseFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --universe}. */
class UniverseFileTest {
    private static final String FLAGS = "--time year --columns flow --model bar:lags=1..2,prior-variance=0.5"
            + " --model level:name=café,weight=2 --hazard constant:mean=50 --learn off --min-change flow=2 --horizon 2";
    private static final String YAML = """
            # A comment, with an é
            version: 1
            time: year
            columns: [flow]
            model:
              - bar:lags=1..2,prior-variance=0.5
              - level:
                  name: café
                  weight: 2
            hazard: {id: constant, mean: 50}
            learn: off
            min-change: {flow: 2}
            horizon: 2
            """;
    private static final String SITES = "site,x,y\na,0,0\nb,1,0\nc,2,0\n";

    @TempDir
    Path folder;

    private Outcome detect(byte[] universe, Object... more) throws IOException {
        Path file = Files.write(folder.resolve("u.yaml"), universe);
        return Cli.pipe(Tables.step(), "detect", "-", "--format", "json", "--universe", file, List.of(more));
    }

    private Outcome detect(String universe, Object... more) throws IOException {
        return detect(universe.getBytes(UTF_8), more);
    }

    static Stream<Arguments> formsGiveWhatTheFlagsGive() {
        return Stream.of(
                arguments(YAML, "UTF-8"),
                arguments("\uFEFF" + YAML.replace("\n", "\r\n"), "UTF-8"),
                arguments("\uFEFF" + YAML, "UTF-16LE"),
                arguments(YAML, "UTF-16BE"),
                arguments(YAML.replace("café", "\"caf\\xE9\""), "windows-1252"),
                arguments(YAML.replace("  ", "\u00A0 ").replace(": ", ":\u00A0"), "UTF-8"),
                arguments(
                        "---\n" + YAML.replace("bar:lags", "bar: lags").replace("off", "false") + "prune:\n", "UTF-8"),
                arguments(
                        YAML.replace("weight: 2", "<<: {weight: &two 2}").replace("horizon: 2", "horizon: *two"),
                        "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource
    void formsGiveWhatTheFlagsGive(String text, String encoding) throws IOException {
        JsonNode expected = Cli.pipe(Tables.step(), "detect", "-", "--format", "json", Cli.words(FLAGS))
                .json();

        assertEquals(expected, detect(text.getBytes(Charset.forName(encoding))).json());
    }

    @Test
    void flagsOverrideTheFile() throws IOException {
        JsonNode result = detect(YAML, "--model", "trend", "--horizon", 4).json();

        assertEquals("{\"trend\":1.0}", result.get("modelPosterior").toString());
        assertEquals(4, result.get("forecast").size());
        assertTrue(result.get("hazardPosterior").has("constant:mean=50"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--horizon 2", "--scale running --transform log", "--model bar:lags=auto --learn online"})
    void aResultRepeatsItsRun(String flags) throws IOException {
        Outcome first = Cli.pipe(Tables.step(), "detect", "-", "--format", "json", Cli.words(flags));

        for (String universe : List.of(first.out(), first.json().get("settings").toString())) {
            JsonNode again = detect(universe).json();
            for (String key : List.of("changepoints", "segments", "logEvidence", "forecast", "settings")) {
                assertEquals(first.json().get(key), again.get(key), key);
            }
        }
    }

    @Test
    void tablesAreRelativeToTheFileAndStayFoundFromAResult() throws IOException {
        Files.writeString(folder.resolve("sites, all.csv"), SITES);
        Path universe =
                Files.writeString(Files.createDirectory(folder.resolve("sub")).resolve("u.yaml"), """
                neighbours:
                  - distance: {file: "../sites, all.csv", radii: [1.5, 3]}
                model: ssbvar:rings=2/1
                format: json
                """);
        Random noise = new Random(1);
        String table =
                Tables.of("a,b,c", 40, row -> noise.nextFloat() + "," + noise.nextFloat() + "," + noise.nextFloat());

        Outcome first = Cli.pipe(table, "detect", "-", "--universe", universe);
        Path result = Files.writeString(
                folder.resolve("result.json"), first.succeeded().out());

        assertEquals(
                first.json(),
                Cli.pipe(table, "detect", "-", "--universe", result).json());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"null", "off", "~", "a: b", "x #y", "'q'", "007", "*a", "- b", "tab\there", "esc\u001b", "流量"})
    void whatIsWrittenIsReadBack(String name) throws IOException {
        UniverseFile written = UniverseFile.of(
                Settings.none().with(Setting.MODEL, "level:name=" + name).with(Setting.LEARN, "off"),
                ReadOptions.defaults().with("sheet", name).with("delimiter", "\t"),
                ResultOptions.defaults().with("bayes-factor", name).with("interval", "0.8"));

        Path file = Files.writeString(folder.resolve("u.yaml"), written.toYaml());

        assertEquals(
                written.values(), UniverseFile.read(file, Plugins.discover()).values());
    }

    static Stream<Arguments> refusals() {
        StringBuilder merges = new StringBuilder("model:\n- level: {<<: [&a0 {weight: 1}");
        for (int i = 1; i < 15; i++) {
            merges.append(", &a%s {<<: [%s]}".formatted(i, ("*a" + (i - 1) + ",").repeat(9)));
        }
        return Stream.of(
                arguments("time: year\nhazzard: constant\n", List.of("line 2", "'hazzard'", "nearest is 'hazard'")),
                arguments("models: [level]\n", List.of("line 1", "nearest is 'model'")),
                arguments("model: level\n\nmodel: trend\n", List.of("line 3", "already on line 1")),
                arguments("model:\n- bar:\n    lags: 1\n    lags: 2\n", List.of("line 4", "already on line 3")),
                arguments(
                        "model:\n- bar:\n    lags: 1\n    prior-varaince: 2\n",
                        List.of("line 4", "nearest is 'prior-variance'")),
                arguments("model:\n- level\n- bvr\n", List.of("line 3", "'bvr'", "bvar")),
                arguments("model:\n- level\n- bar:lags=-2\n", List.of("line 3", "at least 0")),
                arguments("\noutliers: 3\n", List.of("line 2", "outliers", "below 0.5")),
                arguments("\nhorizon: soon\n", List.of("line 2", "horizon", "whole number")),
                arguments("\ndecimal: dot\n", List.of("line 2", "point, comma")),
                arguments("scale: [whole, none]\n", List.of("line 1", "at most 1")),
                arguments("novelty: 1\nversion: 2\n", List.of("line 2", "Upgrade")),
                arguments("plugin-dir: .\n", List.of("--plugin-dir on the command line")),
                arguments("model:\n\t- level\n", List.of("line 2", "not valid YAML")),
                arguments("time: a\n---\ntime: b\n", List.of("line 2", "document")),
                arguments("model: !!java.lang.ProcessBuilder [x]\n", List.of("line 1", "tag")),
                arguments("", List.of("no settings")),
                arguments("year,flow\n1,2\n", List.of("no settings")),
                arguments("#".repeat(600_000), List.of("512 KiB")),
                arguments("model: " + "[".repeat(50_000), List.of("20 levels")),
                arguments("time: &a [x]\ncolumns: [" + "*a,".repeat(2000) + "]", List.of("1000 aliases")),
                arguments("time: &a " + "x".repeat(9000) + "\ncolumns: [" + "*a,".repeat(9000) + "]", List.of("4 MiB")),
                arguments(merges + "]}\n", List.of("4 MiB")),
                arguments("&self {<<: *self}", List.of("itself")));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource
    void refusals(String text, List<String> parts) throws IOException {
        detect(text).refused("u.yaml").refused(parts.toArray(String[]::new));
    }

    @Test
    void aFileOfVersionOneAlwaysOpens() throws IOException {
        Path file = Cli.ROOT.resolve("integration-tests/src/test/resources/universe-version-1.yaml");

        Map<String, List<String>> values =
                UniverseFile.read(file, Plugins.discover()).values();

        List<String> keys = Files.readAllLines(file).stream()
                .filter(line -> line.matches("[a-z].*"))
                .map(line -> line.split(":", 2)[0])
                .toList();
        assertEquals(Set.copyOf(keys), values.keySet());
        assertEquals(List.of("bar:lags=1..3", "ssbvar:rings=2/1,weight=2", "level:name=flat"), values.get("model"));
        assertEquals(List.of("north,\"south, far\""), values.get("columns"));
        assertEquals(List.of("north=0.5", "0.25sd"), values.get("min-change"));
    }

    @Test
    void theGuidesExampleRuns() throws IOException {
        String guide = Files.readString(Cli.ROOT.resolve("docs/universe-files.md"));
        Path universe = Files.writeString(folder.resolve("sensors.yaml"), guide.split("```(yaml)?", -1)[1]);
        Files.writeString(folder.resolve("sites.csv"), "site,x,y\nnorth,0,8\ncentre,0,4\nsouth,0,0\n");
        Random noise = new Random(2);
        String table = Tables.of(
                "date,north,centre,south",
                60,
                row -> LocalDate.ofEpochDay(row) + "," + (9 + noise.nextDouble()) + "," + (9 + noise.nextDouble()) + ","
                        + (9 + noise.nextDouble()));

        JsonNode result = Cli.pipe(table, "detect", "-", "--universe", universe, "--format", "json")
                .json();

        assertEquals(4, result.get("modelPosterior").size());
        assertEquals(7, result.get("forecast").size());
    }

    @Test
    void aGuessAboutATableIsToldEvenIfTheRunIsRefused() throws IOException {
        Files.write(
                folder.resolve("sites.csv"), "site,x,y\nСевер,0,0\nЮг,1,0\n".getBytes(Charset.forName("windows-1251")));

        Outcome outcome =
                detect("neighbours: distance:file=sites.csv,radii=2\n").refused("flow");

        assertTrue(outcome.err().contains("1252"), outcome.err());
    }

    @Test
    void aCodePageIsNotGuessed() throws IOException {
        detect(YAML.getBytes(Charset.forName("windows-1252"))).refused("line 8", "UTF-8");
    }

    @Test
    void damagedFilesNeverCrash() throws IOException {
        Random random = new Random(11);
        for (int trial = 0; trial < 150; trial++) {
            byte[] bytes =
                    (trial % 3 == 0 ? "{\"rows\": 1, \"settings\": {\"model\": [\"level\"]}}" : YAML).getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);

            Outcome outcome = detect(Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length)), "--model", "level");

            assertTrue(outcome.exitCode() == 0 || outcome.exitCode() == 2, outcome.err());
        }
    }
}
