package io.github.nilometer.io.result;

import com.google.common.collect.Comparators;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the ranking needs of one key's run.
 *
 * @param leading its highest ranked changes
 * @param events the number of its episodes and of its changes outside them
 * @param changes the number of all its changes
 * @param failures the number of those that fail the check
 * @param notes what the user should know about how it was read and modelled
 */
public record KeyFindings(
        String key,
        long rows,
        List<Finding> leading,
        int events,
        int changes,
        int failures,
        String timeName,
        String tagName,
        Optional<BuildCheck> check,
        List<String> assumptions,
        List<String> warnings,
        List<String> notes) {
    /** Sums up a run. */
    public static KeyFindings of(String key, RunResult result) {
        List<Event> events = Event.of(result.segmentation());
        return new KeyFindings(
                key,
                result.detector().rows(),
                events.stream()
                        .map(event -> Finding.of(key, result, event))
                        .collect(Comparators.least(Ranking.MOST_KEPT, Finding.RANK)),
                events.size(),
                result.segmentation().changepoints().size(),
                result.failures().size(),
                result.table().timeColumn().orElse(""),
                result.table().tagColumn().orElse(""),
                result.check(),
                result.assumptions(),
                result.segmentation().selfCheck().warnings(),
                Stream.concat(result.table().notes().stream(), result.notes().stream())
                        .toList());
    }
}
