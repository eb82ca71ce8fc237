package io.github.nilometer.integration.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Distribution;
import io.github.nilometer.integration.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All other tests use the class path. These put the distribution's jars on the module path. */
class ModulePathTest {
    private static final String PROGRAM = """
            package app;

            import io.github.nilometer.engine.Detector;
            import io.github.nilometer.engine.plugins.ExtensionPoint;
            import io.github.nilometer.engine.plugins.Plugins;

            public class Main {
                public static void main(String[] arguments) {
                    Detector detector = Detector.builder().series("y").model("level").model("gp-time").build();
                    for (int row = 0; row < 100; row++) {
                        detector.update((row < 60 ? 0 : 30) + row * 7 % 5);
                    }
                    System.out.println(Detector.class.getModule().getName());
                    Plugins plugins = Plugins.discover();
                    System.out.println(ExtensionPoint.all().stream().mapToInt(point -> plugins.all(point).size()).sum());
                    detector.segmentation().changepoints().forEach(change -> System.out.println(change.index()));
                }
            }
            """;

    private static Outcome java(String modulePath, String... words) {
        ProcessBuilder process = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-p", modulePath, "-m");
        process.command().addAll(List.of(words));
        return Distribution.finish(process);
    }

    private static String libraries() {
        return Distribution.built().home().resolve("lib").toString();
    }

    @Test
    void aModuleThatRequiresOnlyTheEngineFindsEveryPlugin(@TempDir Path folder) throws IOException {
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"), "module app { requires io.github.nilometer.engine; }");
        Path main = Files.writeString(folder.resolve("Main.java"), PROGRAM);
        String classes = folder.resolve("classes").toString();
        String[] compilation = {"-p", libraries(), "-d", classes, descriptor.toString(), main.toString()};
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, compilation));

        Outcome outcome = java(libraries() + File.pathSeparator + classes, "app/app.Main");

        assertEquals(
                List.of(
                        "io.github.nilometer.engine",
                        Integer.toString(PluginRulesTest.installed().size()),
                        "60"),
                outcome.succeeded().out().lines().toList());
    }

    @Test
    void theCommandRunsAsAModule() {
        Path grid = Cli.ROOT.resolve("examples/grid");

        Outcome outcome = java(
                libraries(),
                "io.github.nilometer.cli/io.github.nilometer.cli.Main",
                "detect",
                grid.resolve("series.csv").toString(),
                "--universe=" + grid.resolve("detect.yaml"),
                "--format=json");

        assertEquals(List.of(170L, 330L), outcome.changes());
    }
}
