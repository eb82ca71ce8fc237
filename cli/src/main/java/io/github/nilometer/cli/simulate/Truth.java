package io.github.nilometer.cli.simulate;

import com.google.common.collect.Lists;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.simulate.Schedule.Stretch;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.safe.Figures;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** The segments that were drawn, for a summary and for a file with the keys of {@code detect}'s JSON result. */
final class Truth {
    private static final int MOST_SHOWN = 20;

    private final List<String> series;
    private final int seed;
    private final boolean keepsAll;
    private final List<Stretch> segments = new ArrayList<>();
    private long count;
    private long rows;

    Truth(List<String> series, int seed, boolean keepsAll) {
        this.series = series;
        this.seed = seed;
        this.keepsAll = keepsAll;
    }

    void add(Stretch segment) {
        if (keepsAll || count < MOST_SHOWN) {
            segments.add(segment);
        }
        count++;
        rows = segment.end();
    }

    void summarise(Console console) {
        console.note("Drew %s of %s with seed %s: %s."
                .formatted(
                        Figures.count(rows, "row"),
                        Figures.count(series.size(), "series"),
                        seed,
                        Figures.count(count - 1, "change")));
        for (Stretch segment : segments.subList(0, (int) Math.min(count, MOST_SHOWN))) {
            console.note("  rows %s to %s: %s".formatted(segment.start(), segment.end() - 1, segment.model()));
        }
        if (count > MOST_SHOWN) {
            console.note("  and %s more, which --truth FILE lists".formatted(Figures.grouped(count - MOST_SHOWN)));
        }
    }

    void write(Writer out) throws IOException {
        new JsonObject()
                .put("rows", rows)
                .put("series", series)
                .put("seed", seed)
                .put(
                        "changepoints",
                        Lists.transform(
                                segments.subList(1, segments.size()),
                                segment -> new JsonObject()
                                        .put("index", segment.start())
                                        .put("time", Long.toString(segment.start()))))
                .put(
                        "segments",
                        Lists.transform(
                                segments,
                                segment -> new JsonObject()
                                        .put("start", segment.start())
                                        .put("end", segment.end())
                                        .put("model", segment.model())))
                .writeDocument(out);
    }
}
