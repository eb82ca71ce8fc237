package io.github.nilometer.integration.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Strangers' jars in {@code --plugin-dir}, sound and faulty. */
class PluginJarsTest {
    private static final String SPIKE = Tables.around(60, row -> row == 41 ? 99 : 0);

    @TempDir
    Path folder;

    private Outcome detect(Object... more) {
        return Cli.pipe(SPIKE, "detect", "-", "--plugin-dir", folder, "--scale", "none", List.of(more));
    }

    /** A run is refused, and the listing gives the same message after all the rest. */
    private void assertProblem(String... parts) {
        detect().refused(parts);
        Outcome listing = Cli.run("plugins", "--plugin-dir", folder).refused(parts);
        assertTrue(listing.out().contains("\n  bvar ") && listing.out().contains("\n  segments "), listing.out());
    }

    @Test
    void theListingShowsJarsOptionsAndPresets() throws IOException {
        Guests.jar(folder.resolve("guest.jar"), Guests.Plain.class);

        Cli.run("plugins", "--plugin-dir", folder)
                .printed("Models\n", "Hazards\n", "Neighbourhoods\n", "Pruners\n", "Presets\n")
                .printed("from guest.jar. In presets: segments.");
        Cli.run("plugins", "guest", "--plugin-dir", folder)
                .printed("fault", "How it goes wrong.", "one of none, throw, nan, print", "Default: none");
        Cli.run("plugins", "segments", "--plugin-dir", folder).printed("--model guest\n", "--outliers");
    }

    @Test
    void twoProvidersWithOneId() throws IOException {
        Guests.jar(folder.resolve("one.jar"), Guests.Plain.class);
        Guests.jar(folder.resolve("two.jar"), Guests.Plain.class);

        assertProblem("'guest'", "one.jar", "two.jar");
    }

    @Test
    void aCorruptJar() throws IOException {
        Path jar = Guests.jar(folder.resolve("half.jar"), Guests.Plain.class);
        Files.write(jar, Arrays.copyOf(Files.readAllBytes(jar), 500));

        assertProblem("half.jar", "Cannot read");
    }

    @Test
    void aMissingClass() throws IOException {
        Guests.jar(folder.resolve("orphan.jar"), Guests.Early.class, Guests.Plain.class);

        assertProblem("orphan.jar", "Guests$Plain", "missing");
    }

    @Test
    void aClassThatIsMissedOnlyWhenTheModelIsMade() throws IOException {
        Guests.jar(folder.resolve("late.jar"), Guests.Plain.class, Guests.Normal.class);

        detect("--model", "guest").refused("late.jar", "Guests$Normal");
        String notes = detect().succeeded().err();
        assertTrue(notes.contains("late.jar was left out") && notes.contains("Guests$Normal"), notes);
    }

    @Test
    void aNewerApi() throws IOException {
        Guests.jar(folder.resolve("early.jar"), Guests.Early.class);

        assertProblem("early.jar", "API version " + (Provider.apiVersion() + 1));
    }

    @Test
    void aProviderThatCannotDescribeItself() throws IOException {
        Guests.jar(folder.resolve("mute.jar"), Guests.Mute.class);

        Outcome listing = Cli.run("plugins", "--plugin-dir", folder).refused("mute.jar", "no comment");

        assertTrue(listing.out().contains("Presets\n"), listing.out());
    }

    @ParameterizedTest
    @CsvSource({"throw, too high", "nan, NaN"})
    void aFaultInMidRunNamesTheModelAndTheRow(String fault, String cause) throws IOException {
        Guests.jar(folder.resolve("guest.jar"), Guests.Plain.class);

        Outcome outcome = detect("--model", "level", "--model", "guest:fault=" + fault);

        assertEquals("", outcome.failed("guest", "row 41", cause).out());
    }

    @Test
    void twoPluginsUseTwoVersionsOfOneLibrary(@TempDir Path work) throws IOException {
        for (int version = 1; version <= 2; version++) {
            Path library = Files.writeString(
                    work.resolve("Rates.java"),
                    "public class Rates { public static double v%1$s() { return 0.0%1$s; } }".formatted(version));
            Path plugin = Files.writeString(work.resolve("User.java"), """
                    public class User implements io.github.nilometer.api.hazard.HazardProvider {
                        public String id() { return "user-%1$s"; }
                        public String summary() { return "Its rate is " + Rates.v%1$s(); }
                        public io.github.nilometer.api.hazard.Hazard create(io.github.nilometer.api.Options options) {
                            return length -> Rates.v%1$s();
                        }
                    }
                    """.formatted(version));
            String api = System.getProperty("java.class.path");
            assertEquals(
                    0,
                    ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-cp", api, library.toString(), plugin.toString()));
            Path own = folder.resolve("user-" + version);
            Guests.jar(
                    own.resolve("rates.jar"), Map.of("Rates.class", Files.readAllBytes(work.resolve("Rates.class"))));
            Guests.jar(
                    own.resolve("user.jar"),
                    Map.of(
                            "User.class",
                            Files.readAllBytes(work.resolve("User.class")),
                            "META-INF/services/" + HazardProvider.class.getName(),
                            "User".getBytes(UTF_8)));
        }

        Cli.run("plugins", "--plugin-dir", folder).printed("Its rate is 0.01", "Its rate is 0.02");
        JsonNode result = detect("--hazard", "user-1", "--hazard", "user-2", "--format", "json")
                .json();
        assertEquals(2, result.get("hazardPosterior").size());
    }
}
