package io.github.nilometer.io.result;

import com.google.common.collect.Comparators;
import io.github.nilometer.engine.result.Changepoint;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the ranking needs of one key's run.
 *
 * @param leading its highest ranked changes
 * @param changes the number of all its changes
 * @param failures the number of those that fail the check
 * @param notes what the user should know about how it was read and modelled
 */
public record KeyFindings(
        String key,
        long rows,
        List<Finding> leading,
        int changes,
        int failures,
        String timeName,
        String tagName,
        Optional<BuildCheck> check,
        List<String> assumptions,
        List<String> notes) {
    /** Sums up a run. */
    public static KeyFindings of(String key, RunResult result) {
        List<Changepoint> changes = result.segmentation().changepoints();
        return new KeyFindings(
                key,
                result.detector().rows(),
                changes.stream()
                        .map(change -> Finding.of(key, result, change))
                        .collect(Comparators.least(Ranking.MOST_KEPT, Finding.RANK)),
                changes.size(),
                result.failures().size(),
                result.table().timeColumn().orElse(""),
                result.table().tagColumn().orElse(""),
                result.check(),
                result.assumptions(),
                Stream.concat(result.table().notes().stream(), result.notes().stream())
                        .toList());
    }
}
