package io.github.nilometer.io.result;

import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.io.safe.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The tables of changes, segments and outliers. */
final class ChangeText {
    private static final int MOST_CHANGES = 100;
    private static final int SEGMENTS_WHEN_MANY = 10;
    private static final int MOST_OUTLIERS = 10;
    private static final int MOST_SERIES = 5;

    private final Page page;
    private final RunResult result;
    private final List<String> series;

    ChangeText(Page page, RunResult result) {
        this.page = page;
        this.result = result;
        series = result.detector().series();
    }

    void changes(List<Event> changes) throws IOException {
        TextTable table = Finding.table(
                "",
                result.table().timeColumn().orElse(""),
                result.table().tagColumn().orElse(""));
        for (int i = 0; i < changes.size(); i++) {
            if (!Page.skips(i, changes.size(), MOST_CHANGES, table, "csv")) {
                Finding.of("", result, changes.get(i)).addTo(table);
            }
        }
        page.section("Changes", table);
    }

    void segments(List<Segment> segments) throws IOException {
        TextTable table = new TextTable();
        List<String> heading = new ArrayList<>(List.of("from", "to", "rows", "model"));
        int levels = series.size() <= MOST_SERIES ? series.size() : MOST_SERIES - 2;
        heading.addAll(
                series.size() == 1
                        ? List.of("mean level", "slope", "per " + result.units().slopeUnit(), "noise")
                        : series.subList(0, levels));
        table.heading(heading);
        for (int i = 0; i < segments.size(); i++) {
            // There is one more segment than there are changes.
            if (segments.size() > MOST_CHANGES + 1
                    && Page.skips(i, segments.size(), SEGMENTS_WHEN_MANY, table, "csv")) {
                continue;
            }
            Segment segment = segments.get(i);
            List<String> cells = new ArrayList<>(List.of(
                    result.time(segment).orElse(result.name(segment.start())),
                    segment.end() > segment.start() ? result.name(segment.end() - 1) : "-",
                    Figures.grouped(segment.end() - segment.start()),
                    segment.model()));
            for (int column = 0; column < levels; column++) {
                double level = segment.level(column);
                cells.add(Double.isNaN(level) ? "" : Figures.beside(level, segment.noise(column)));
            }
            if (series.size() == 1) {
                cells.add(ifKnown(segment.slope(0)));
                cells.add(ifKnown(segment.slope(0) * result.rowsPerUnit(segment)));
                cells.add(ifKnown(segment.noise(0)));
            }
            table.row(cells);
        }
        String which = levels == series.size() ? "each series" : "the first " + levels + " series";
        page.section(series.size() == 1 ? "Segments" : "Segments, with the mean level of " + which, table);
    }

    private static String ifKnown(double value) {
        return Double.isNaN(value) ? "" : Figures.significant(value, 3);
    }

    void outliers(List<Outlier> outliers) throws IOException {
        TextTable table = new TextTable();
        table.heading(List.of(result.table().timeColumn().orElse(""), "row", "series", "value"));
        for (int i = 0; i < outliers.size(); i++) {
            if (!Page.skips(i, outliers.size(), MOST_OUTLIERS, table, "json")) {
                Outlier outlier = outliers.get(i);
                table.row(List.of(
                        result.time(outlier.index()).orElse(""),
                        Long.toString(outlier.index()),
                        series.size() == 1 ? "" : series.get(outlier.series()),
                        Figures.significant(outlier.value(), 10)));
            }
        }
        page.section("Outliers", table);
    }
}
