package io.github.nilometer.cli.simulate;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.simulate.Schedule.Stretch;
import io.github.nilometer.io.result.Json;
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
        try (JsonGenerator json = Json.document(out)) {
            json.writeStartObject();
            json.writeNumberField("rows", rows);
            Json.texts(json, "series", series);
            json.writeNumberField("seed", seed);
            json.writeArrayFieldStart("changepoints");
            for (Stretch segment : segments.subList(1, segments.size())) {
                json.writeStartObject();
                json.writeNumberField("index", segment.start());
                json.writeStringField("time", Long.toString(segment.start()));
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("segments");
            for (Stretch segment : segments) {
                json.writeStartObject();
                json.writeNumberField("start", segment.start());
                json.writeNumberField("end", segment.end());
                json.writeStringField("model", segment.model());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }
}
