package io.github.nilometer.integration.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Without a survey, both presets give what release 1 gives. That release computed the table of expected values. */
class ReleasedResultsTest {
    private static final List<String> NO_SURVEY =
            Setting.forKey("survey").isPresent() ? List.of("--survey", "off") : List.of();

    @ParameterizedTest(name = "{0} {1} {2}")
    @CsvFileSource(resources = "/release-1/tcpd-results.csv", numLinesToSkip = 1)
    void theChangesAndTheEvidenceAreTheSame(
            String series, String preset, String scale, double logEvidence, String changes) {
        Outcome outcome = Cli.run(
                "detect",
                Cli.data("tcpd/" + series + ".csv"),
                List.of("--preset", preset, "--scale", scale, "--format", "json"),
                NO_SURVEY);

        assertEquals(changes, outcome.changes().toString());
        assertEquals(logEvidence, outcome.json().get("logEvidence").asDouble(), 1e-9 * Math.abs(logEvidence));
    }
}
