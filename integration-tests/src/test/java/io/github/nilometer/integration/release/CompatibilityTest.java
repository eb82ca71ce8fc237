package io.github.nilometer.integration.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Distribution;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the exported API to that of the commit which the root pom names as {@code baseline}. */
class CompatibilityTest {
    /** One that the baseline does not have yet is passed over. */
    private static final List<String> LIBRARIES =
            List.of("api", "engine", "numerics", "regression", "io", "report", "testkit", "flink");

    @TempDir
    Path folder;

    @Test
    void nothingOfTheLastReleaseIsBroken() throws IOException {
        String baseline = System.getProperty("nilometer.baseline", "");
        assumeFalse(baseline.isBlank(), "No baseline commit is named in the root pom.");
        Optional<String> absence = whyAbsent(Cli.ROOT, baseline);
        assumeTrue(absence.isEmpty(), absence::orElseThrow);
        Distribution.built();
        run(Cli.ROOT, "git", "clone", "--quiet", "--shared", "--no-checkout", ".", folder.toString());
        run(folder, "git", "checkout", "--quiet", baseline);
        List<String> released = LIBRARIES.stream()
                .filter(library -> Files.isDirectory(folder.resolve(library)))
                .toList();
        assertFalse(released.isEmpty(), "The baseline has none of the libraries.");
        run(
                folder,
                "mvn",
                "-B",
                "-q",
                "-Dquick",
                "-Dmaven.test.skip=true",
                "-pl",
                String.join(",", released),
                "-am",
                "package");
        List<String> breaks = new ArrayList<>();
        for (String library : released) {
            breaks.addAll(ApiComparison.breaks(jarOf(folder, library), jarOf(Cli.ROOT, library)));
        }
        assertEquals(List.of(), breaks);
    }

    @Test
    void onlyACopyWithoutItsHistoryIsExcused() throws IOException {
        assumeTrue(Files.exists(Cli.ROOT.resolve(".git")), "This copy was not made by git.");
        Path whole = Files.createDirectory(folder.resolve("whole"));
        assertTrue(whyAbsent(whole, "HEAD").orElseThrow().contains("source archive"));

        run(whole, "git", "init", "--quiet");
        for (String message : List.of("First", "Second")) {
            String commit = "git -c user.name=test -c user.email= -c commit.gpgsign=false commit --allow-empty -m ";
            run(whole, Cli.words(commit + message).toArray(String[]::new));
        }
        assertEquals(Optional.empty(), whyAbsent(whole, "HEAD~1"));
        assertEquals(Optional.empty(), whyAbsent(whole, "mistyped"), "A wrong baseline must fail, not skip.");

        run(folder, "git", "clone", "--quiet", "--depth=1", whole.toUri().toString(), "shallow");
        assertTrue(whyAbsent(folder.resolve("shallow"), "HEAD~1").orElseThrow().contains("shallow"));
        assertEquals(Optional.empty(), whyAbsent(folder.resolve("shallow"), "HEAD"));
    }

    /** Returns why a copy of the project cannot be expected to have a commit. */
    private static Optional<String> whyAbsent(Path root, String commit) {
        if (!Files.exists(root.resolve(".git"))) {
            return Optional.of("A source archive does not have the baseline " + commit + ". Use a clone.");
        }
        Outcome depth = finish(root, "git", "rev-parse", "--is-shallow-repository");
        Outcome lookup = finish(root, "git", "cat-file", "-e", commit + "^{commit}");
        return depth.out().strip().equals("true") && lookup.exitCode() != 0
                ? Optional.of(
                        "This shallow clone does not have the baseline " + commit + ". Run git fetch --unshallow.")
                : Optional.empty();
    }

    @Test
    void aRemovedMethodIsABreakButAnAddedOrHiddenOneIsNot() throws IOException {
        String unreachable = " Type(int own) {} public Type() {} interface Own { class Inner {} }";
        Path before =
                library("before", "public void kept() {} public void gone() {}" + unreachable, "public void gone() {}");
        Path grown = library("grown", "public void kept() {} public void gone() {} public void added() {}", "");
        Path shrunk = library("shrunk", "public void kept() {}", "");
        assertEquals(List.of(), ApiComparison.breaks(before, grown));
        assertEquals(List.of("shown.Type.gone: METHOD_REMOVED"), ApiComparison.breaks(before, shrunk));
    }

    private Path library(String name, String shownMembers, String hiddenMembers) throws IOException {
        Path sources = folder.resolve(name);
        Path classes = sources.resolve("classes");
        Javac.compile(
                classes,
                List.of(),
                type(sources, "shown", shownMembers),
                type(sources, "hidden", hiddenMembers),
                Files.writeString(sources.resolve("module-info.java"), "module library { exports shown; }"));
        Path jar = folder.resolve(name + ".jar");
        assertEquals(
                0,
                ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."));
        return jar;
    }

    private static Path type(Path sources, String packageName, String members) throws IOException {
        return Files.writeString(
                Files.createDirectories(sources.resolve(packageName)).resolve("Type.java"),
                "package " + packageName + "; public class Type { " + members + " }");
    }

    private static void run(Path directory, String... command) {
        Outcome outcome = finish(directory, command);
        assertEquals(0, outcome.exitCode(), () -> String.join(" ", command) + " failed: " + outcome);
    }

    private static Outcome finish(Path directory, String... command) {
        return Distribution.finish(new ProcessBuilder(command).directory(directory.toFile()));
    }

    private static Path jarOf(Path root, String module) throws IOException {
        try (Stream<Path> files = Files.list(root.resolve(module).resolve("target"))) {
            return files.filter(file ->
                            file.getFileName().toString().matches("nilometer-" + module + "-[\\d.]+(-SNAPSHOT)?\\.jar"))
                    .max(Comparator.comparing(file -> file.toFile().lastModified()))
                    .orElseThrow(() -> new AssertionError(module + " is not packaged. Run mvn verify."));
        }
    }
}
