package io.github.nilometer.io.result;

import com.google.common.collect.Lists;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.io.safe.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A change or an episode in words, which outlives its table and detector. A text that it lacks is empty.
 *
 * @param until where an episode has returned, and after how many rows
 * @param within the 90% interval of its position
 * @param what a line for each series that changed
 * @param size how large it is beside the noise, in the series that changed most
 * @param fails whether it fails the check
 */
public record Finding(
        String key,
        long index,
        String time,
        String tag,
        String until,
        double confidence,
        String within,
        List<String> what,
        double size,
        boolean fails) {
    /** Puts the changes that fail the check first, and then the large and sure ones. */
    static final Comparator<Finding> RANK = Comparator.comparing(Finding::fails)
            .thenComparingDouble(finding -> finding.size * finding.confidence)
            .reversed()
            .thenComparing(Finding::key)
            .thenComparingLong(Finding::index);

    private static final int MOST_SERIES = 5;

    static Finding of(String key, RunResult result, Event event) {
        Changepoint change = event.first();
        long end = event.last().index();
        return new Finding(
                key,
                change.index(),
                result.time(change.after()).orElse(""),
                result.tag(change.index()),
                event.isEpisode()
                        ? result.time(event.last().after()).orElse(result.name(end))
                                + (end > change.index() ? " (" + Figures.count(end - change.index(), "row") + ")" : "")
                        : "",
                event.confidence(),
                result.time(change, change.earliest()).orElse(result.name(change.earliest()))
                        + (change.latest() > change.earliest() ? " to " + result.name(change.latest()) : ""),
                whatChanged(result, event),
                IntStream.range(0, result.detector().series().size())
                        .mapToDouble(column -> Difference.size(change, column))
                        .max()
                        .orElse(0),
                event.changes().stream().anyMatch(result::fails));
    }

    /** Of many series that changed, it picks those that changed most. */
    private static List<String> whatChanged(RunResult result, Event event) {
        List<String> series = result.detector().series();
        Changepoint change = event.first();
        List<Integer> changed = event.changedSeries(series.size());
        if (changed.isEmpty()) {
            boolean sameModel = change.before().model().equals(change.after().model());
            return List.of(
                    sameModel
                            ? "no clear shift in level, slope or noise"
                            : "model " + change.before().model() + " → "
                                    + change.after().model());
        }
        int shown = changed.size() > MOST_SERIES ? MOST_SERIES - 1 : changed.size();
        List<String> lines = new ArrayList<>();
        for (int column : changed.subList(0, shown)) {
            List<String> parts =
                    Lists.transform(event.differences(column), part -> part.inWords(result, change, column));
            lines.add((series.size() == 1 ? "" : series.get(column) + ": ")
                    + String.join(", ", parts)
                    + (event.isEpisode() ? ", and back" : ""));
        }
        if (shown < changed.size()) {
            lines.add("and " + Figures.grouped(changed.size() - shown) + " more series, which --format json lists");
        }
        return lines;
    }

    /** Starts a table of findings. The columns that stay empty are left out of it. */
    static TextTable table(String keyName, String timeName, String tagName) {
        TextTable table = new TextTable();
        table.heading(List.of(
                "check",
                keyName,
                timeName,
                tagName,
                "row",
                "episode until",
                "confidence",
                "90% within",
                "what changed"));
        return table;
    }

    void addTo(TextTable table) {
        List<String> lead = List.of(
                fails ? "FAILS" : "", key, time, tag, Long.toString(index), until, Figures.chance(confidence), within);
        for (String line : what) {
            List<String> cells = new ArrayList<>(lead);
            cells.add(line);
            table.row(cells);
            lead = Collections.nCopies(lead.size(), "");
        }
    }
}
