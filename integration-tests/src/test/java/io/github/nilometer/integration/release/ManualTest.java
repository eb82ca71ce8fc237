package io.github.nilometer.integration.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Distribution;
import io.github.nilometer.integration.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. A shell block that uses {@code ./nilometer} is run in a copy of the examples; one that uses plain
 * {@code nilometer} stands for the reader's own files. A block marked {@code text output} must be what the block before
 * it prints. Java blocks are compiled, and those of the README and the library's guide are run.
 */
class ManualTest {
    private static final String IMPORTS = Stream.of(
                    "java.io",
                    "java.nio.file",
                    "java.util",
                    "java.time",
                    "io.github.nilometer.api",
                    "io.github.nilometer.api.data",
                    "io.github.nilometer.api.model",
                    "io.github.nilometer.engine",
                    "io.github.nilometer.engine.plugins",
                    "io.github.nilometer.engine.result",
                    "io.github.nilometer.engine.settings",
                    "io.github.nilometer.io.table",
                    "io.github.nilometer.io.universe",
                    "io.github.nilometer.regression",
                    "io.github.nilometer.report")
            .map(name -> "import " + name + ".*;\n")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    static Stream<Block> commands() throws IOException {
        return Block.inLanguage("sh").filter(block -> block.text().contains("./nilometer "));
    }

    /** The plugin guide quotes the example project, and the Flink snippet is compiled by that module's tests. */
    static Stream<Block> snippets() throws IOException {
        return Block.inLanguage("java").filter(block -> !block.place().matches("docs/(plugins|flink)\\.md.*"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theCommandsWork(Block block) throws IOException {
        Distribution distribution = Distribution.built();
        Path checkout = Files.createDirectory(folder.resolve("checkout"));
        Files.createSymbolicLink(
                checkout.resolve("nilometer"), distribution.home().resolve("bin/nilometer"));
        copyExamples(checkout);
        if (block.text().contains("../shared/data")) {
            Files.createSymbolicLink(
                    Files.createDirectory(folder.resolve("shared")).resolve("data"),
                    Cli.data("paper").getParent());
        }
        // This build has already done what the manual's Maven commands do.
        String script = "set -euo pipefail\nmvn() { :; }\n" + block.text();
        Outcome outcome = Distribution.finish(
                        distribution.process().command("bash", "-c", script).directory(checkout.toFile()))
                .succeeded();
        block.output()
                .ifPresent(shown ->
                        assertTrue(outcome.out().contains(shown), () -> block + " now prints:\n" + outcome.out()));
    }

    private static void copyExamples(Path checkout) throws IOException {
        try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("examples"))) {
            for (Path file : files.toList()) {
                Files.copy(file, checkout.resolve(Cli.ROOT.relativize(file)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("snippets")
    void theSnippetsCompile(Block block) throws IOException {
        String members = block.text().startsWith("@Override")
                ? block.text()
                : "public static void main(String[] arguments) throws Exception {\n" + block.text() + "}";
        Path source = Files.writeString(
                folder.resolve("Snippet.java"),
                IMPORTS + "public abstract class Snippet implements ModelProvider {\n" + members + "\n}");
        String classPath = System.getProperty("java.class.path");
        Javac.compile(folder, List.of("-cp", classPath), source);
        if (block.place().matches("(README|docs/library)\\.md.*")) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            ProcessBuilder process = new ProcessBuilder(
                    java, "-XX:TieredStopAtLevel=1", "-cp", folder + File.pathSeparator + classPath, "Snippet");
            String printed = Distribution.finish(process.directory(Cli.ROOT.toFile()))
                    .succeeded()
                    .out();
            assertFalse(printed.isBlank());
            block.output().ifPresent(shown -> assertEquals(shown, printed));
        }
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> guides = Files.list(Cli.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            guides, Stream.of("README.md", "examples/README.md").map(Cli.ROOT::resolve))
                    .toList()) {
                Matcher link = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)")
                        .matcher(page.toString().endsWith(".md") ? Files.readString(page) : "");
                while (link.find()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    if (!Files.exists(target)
                            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                        broken.add(page.getFileName() + ": " + link.group());
                    }
                }
            }
        }
        assertEquals(List.of(), broken);
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceAll("^#+ |[^\\w -]", "")
                        .toLowerCase(Locale.ROOT)
                        .replace(' ', '-'))
                .toList();
    }
}
