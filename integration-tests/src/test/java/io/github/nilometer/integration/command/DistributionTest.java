package io.github.nilometer.integration.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Distribution;
import io.github.nilometer.integration.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged command as a process: its folders, its launcher and its standard streams. */
class DistributionTest {
    @TempDir
    Path folder;

    private Path step;

    @BeforeEach
    void writeTable() throws IOException {
        step = Files.writeString(folder.resolve("step.csv"), Tables.step());
    }

    private Distribution copy() throws IOException {
        return Distribution.built().copyTo(folder.resolve("my tools"));
    }

    private static Path jar(Distribution distribution, String name) throws IOException {
        try (Stream<Path> jars = Files.list(distribution.home().resolve("lib"))) {
            return jars.filter(jar -> jar.getFileName().toString().startsWith(name))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @ParameterizedTest
    @CsvSource({"bvar, bar, gp-time", "gp, gp-ar, bar", "ssbvar, ssbvar, bvar"})
    void deletingAModelJarRemovesOnlyItsModels(String module, String gone, String kept) throws IOException {
        Distribution distribution = copy();
        Files.delete(jar(distribution, "nilometer-models-" + module));

        String listing =
                distribution.run("plugins").printed("\n  " + kept + " ").out();

        assertFalse(listing.matches("(?s).*[ ,]" + gone + "[ ,.].*") || listing.contains("models-" + module), listing);
        distribution.run("detect", step, "--model", kept).printed(" in 120 rows");
    }

    @Test
    void aJarInPluginsJoinsTheDefaultUniverseAndOneInTheWorkingFolderDoesNot() throws IOException {
        Distribution distribution = copy();
        Guests.jar(distribution.home().resolve("plugins/guest.jar"), Guests.Plain.class);
        // Either of these would stop the run if it were loaded.
        Guests.jar(folder.resolve("early.jar"), Guests.Early.class);
        Guests.jar(folder.resolve("plugins/early.jar"), Guests.Early.class);
        ProcessBuilder process =
                distribution.process("detect", "step.csv", "--format", "json").directory(folder.toFile());
        process.environment().put("CLASSPATH", "early.jar");

        JsonNode models = Distribution.finish(process).json().get("modelPosterior");

        assertTrue(models.has("guest") && models.size() > 1, models.toString());
    }

    @Test
    void aCorruptJarInLibIsReported() throws IOException {
        Distribution distribution = copy();
        Files.writeString(jar(distribution, "nilometer-models-gp"), "not a jar");

        Outcome listing = distribution.run("plugins").refused("nilometer-models-gp", "Cannot read");

        assertTrue(listing.out().contains("\n  bvar "), listing.out());
    }

    @Test
    void itRunsThroughLinksInAnyLocale() throws IOException {
        copy();
        Files.createSymbolicLink(folder.resolve("first"), Path.of("my tools/bin/nilometer"));
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("bin")).resolve("second"), Path.of("../first"));
        Files.writeString(step, Tables.step().replace("flow", "débit"));
        // The argument passes through a script, so that this process's own locale cannot spoil it.
        Path script = Files.writeString(folder.resolve("run.sh"), "exec bin/second detect step.csv --columns débit");
        ProcessBuilder process = new Distribution(folder)
                .process()
                .command("sh", script.toString())
                .directory(folder.toFile());
        process.environment().put("LC_ALL", "C");
        process.environment().put("JAVA_OPTS", "-Duser.language=tr -Duser.country=TR -XX:+UseG1GC -Xmx64m");

        Distribution.finish(process).printed("1 change in 120 rows of débit", " → ", ">0.99");
    }

    @Test
    void theClassArchiveIsPrivateAndFollowsLib() throws IOException {
        // Java 17 archives only its own classes where the path of the jars has a space.
        Distribution distribution = Distribution.built().copyTo(folder.resolve("tools"));
        Path cache = folder.resolve("my cache");
        Path log = folder.resolve("classes.log");
        ProcessBuilder process = distribution.process("plugins");
        process.environment().put("NILOMETER_CACHE", cache.toString());
        process.environment().put("JAVA_OPTS", "-Xlog:class+load:file=" + log);
        Files.delete(jar(distribution, "nilometer-models-bvar"));

        assertEquals("", Distribution.finish(process).printed("gp-ar").err());
        assertTrue(Files.readString(log).contains("cli.Main source: shared objects file"));
        assertEquals("rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(cache)));

        // Java itself would trust the archive, since the size and the date stay the same.
        Path jar = jar(distribution, "nilometer-models-gp");
        FileTime date = Files.getLastModifiedTime(jar);
        List<String> before = List.of(cache.toFile().list());
        Files.setLastModifiedTime(Files.write(jar, Files.readAllBytes(jar)), date);

        assertEquals("", Distribution.finish(process).printed("gp-ar").err());
        assertEquals(1, cache.toFile().list().length);
        assertNotEquals(before, List.of(cache.toFile().list()));
    }

    @Test
    void aHundredThousandChangesFitASmallHeap() throws IOException {
        Path table = Files.writeString(
                folder.resolve("many.csv"), Tables.of("x", 400_004, row -> "" + (row / 4 % 2 * 900 + row % 3)));
        Path result = folder.resolve("result.json");
        ProcessBuilder process = Distribution.built()
                .process("detect", table, Cli.words("--format json --hazard constant:mean=4 --prune top:keep=4"))
                .redirectOutput(result.toFile());
        process.command().addAll(List.of("--model", "level:prior-scale=0.0001,prior-variance=10000"));
        process.environment().put("JAVA_OPTS", "-Xmx128m");

        Distribution.finish(process).succeeded();

        try (Stream<String> lines = Files.lines(result)) {
            assertEquals(
                    100_000, lines.filter(line -> line.contains("\"earliest\"")).count());
        }
    }

    @Test
    void runningOutOfMemoryGivesTheWayOut() throws IOException {
        Path table =
                Files.writeString(folder.resolve("many.csv"), Tables.of("x", 400_000, row -> "" + row / 2 % 2 * 900));
        ProcessBuilder process = Distribution.built()
                .process("detect", table, Cli.words("--hazard constant:mean=2 --prune top:keep=2 --scale running"));
        process.command().addAll(List.of("--model", "level:prior-scale=0.0001,prior-variance=10000"));
        process.environment().put("JAVA_OPTS", "-Xmx16m");

        Distribution.finish(process).failed("Out of memory", "JAVA_OPTS=-Xmx");
    }

    @Test
    void aClosedPipeEndsQuietly() throws IOException, InterruptedException {
        Process process = Distribution.built()
                .process("detect", Cli.NILE, "--steps", "-", "--quiet")
                .start();

        process.getInputStream().close();

        assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
        assertEquals(0, process.waitFor());
    }

    @Test
    void aFullDiskIsAnError() {
        File full = new File("/dev/full");
        assumeTrue(full.exists(), "This system has no device that is always full.");

        Distribution.finish(Distribution.built().process("detect", step).redirectOutput(full))
                .refused("Cannot write to standard output");
    }

    @Test
    void whatAPluginPrintsStaysOutOfTheResult() throws IOException {
        Guests.jar(folder.resolve("guest.jar"), Guests.Plain.class);

        Outcome outcome = Distribution.built()
                .run("detect", step, "--plugin-dir", folder, "--model", "guest:fault=print", "--format", "json");

        assertEquals(120, outcome.json().get("rows").asInt());
        assertTrue(outcome.err().contains("chatter"));
    }

    @Test
    void itHasCompletionAndANoticeForEachLibrary() throws IOException {
        Path home = Distribution.built().home();
        String notices = Files.readString(home.resolve("THIRD-PARTY-NOTICES.md"));

        assertTrue(Files.readString(home.resolve("completion/nilometer.bash")).contains("--min-change"));
        for (String jar : home.resolve("lib").toFile().list()) {
            String name = jar.replaceFirst("-\\d+\\..*", "");
            assertFalse(name.contains("flink") || name.contains("kafka"), jar);
            assertTrue(name.startsWith("nilometer-") || notices.contains("`" + name + "`"), "No notice for " + jar);
        }
    }

    @Test
    void javaRunsItsJarWithThePluginsOfItsFolder(@TempDir Path copy) throws IOException {
        Path home = Distribution.built().copyTo(copy.resolve("with space")).home();
        Path jar;
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            jar = jars.filter(file -> file.getFileName().toString().startsWith("nilometer-cli"))
                    .findFirst()
                    .orElseThrow();
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder detect = new ProcessBuilder(java, "-jar", jar.toString(), "detect", Cli.NILE.toString());

        assertEquals(
                Cli.run("detect", Cli.NILE).out(),
                Distribution.finish(detect).succeeded().out());
        Files.writeString(home.resolve("plugins/broken.jar"), "not a jar");
        Distribution.finish(detect).refused("broken.jar");
    }
}
