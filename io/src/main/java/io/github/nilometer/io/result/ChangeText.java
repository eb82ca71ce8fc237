package io.github.nilometer.io.result;

import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.io.safe.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** The tables of changes, segments and outliers. */
final class ChangeText {
    private static final int MOST_CHANGES = 100;
    private static final int SEGMENTS_WHEN_MANY = 10;
    private static final int MOST_OUTLIERS = 10;
    private static final int MOST_SERIES = 5;

    private final Page page;
    private final List<String> series;

    ChangeText(Page page) {
        this.page = page;
        series = page.series;
    }

    void changes(List<Changepoint> changes) throws IOException {
        TextTable table = new TextTable();
        List<String> heading = List.of(page.timeColumn(), "row", "confidence", "90% within", "what changed");
        table.heading(heading);
        for (int i = 0; i < changes.size(); i++) {
            if (Page.skips(i, changes.size(), MOST_CHANGES, table, "csv")) {
                continue;
            }
            Changepoint change = changes.get(i);
            String interval = page.label(change.earliest())
                    + (change.latest() > change.earliest() ? " to " + page.label(change.latest()) : "");
            List<String> lead = List.of(
                    page.time(change.index()),
                    Long.toString(change.index()),
                    Figures.chance(change.confidence()),
                    interval);
            for (String what : whatChanged(change)) {
                List<String> cells = new ArrayList<>(lead);
                cells.add(what);
                table.row(cells);
                lead = Collections.nCopies(lead.size(), "");
            }
        }
        page.section("Changes", table);
    }

    /** Returns a line for each series that changed. Of many, it picks those that changed most. */
    private List<String> whatChanged(Changepoint change) {
        List<Integer> changed = new ArrayList<>();
        for (int column = 0; column < series.size(); column++) {
            if (!change.changed(column).isEmpty()) {
                changed.add(column);
            }
        }
        if (changed.isEmpty()) {
            boolean sameModel = change.before().model().equals(change.after().model());
            return List.of(
                    sameModel
                            ? "no clear shift in level, slope or noise"
                            : "model " + change.before().model() + " → "
                                    + change.after().model());
        }
        int shown = changed.size() > MOST_SERIES ? MOST_SERIES - 1 : changed.size();
        if (shown < changed.size()) {
            changed.sort(Comparator.comparingDouble(column -> -change.size(column)));
        }
        List<String> lines = new ArrayList<>();
        for (int column : changed.subList(0, shown)) {
            lines.add((series.size() == 1 ? "" : series.get(column) + ": ") + describe(change, column));
        }
        if (shown < changed.size()) {
            lines.add("and " + Figures.grouped(changed.size() - shown) + " more series, which --format json lists");
        }
        return lines;
    }

    private static String describe(Changepoint change, int column) {
        StringJoiner text = new StringJoiner(", ");
        for (Difference difference : Difference.clear(change, column)) {
            double before = difference.before();
            double after = difference.after();
            double spread = Math.min(
                    Math.abs(after - before),
                    Math.max(change.before().noise(column), change.after().noise(column)));
            String values = difference.aspect() == Aspect.LEVEL
                    ? Figures.beside(before, spread) + " → " + Figures.beside(after, spread)
                    : Figures.significant(before, 3) + " → " + Figures.significant(after, 3);
            text.add(difference.word() + " " + values + (difference.aspect() == Aspect.SLOPE ? " per row" : ""));
        }
        return text.toString();
    }

    void segments(List<Segment> segments) throws IOException {
        TextTable table = new TextTable();
        List<String> heading = new ArrayList<>(List.of("from", "to", "rows", "model"));
        int levels = series.size() <= MOST_SERIES ? series.size() : MOST_SERIES - 2;
        heading.addAll(series.size() == 1 ? List.of("mean level", "slope", "noise") : series.subList(0, levels));
        table.heading(heading);
        for (int i = 0; i < segments.size(); i++) {
            // There is one more segment than there are changes.
            if (segments.size() > MOST_CHANGES + 1
                    && Page.skips(i, segments.size(), SEGMENTS_WHEN_MANY, table, "csv")) {
                continue;
            }
            Segment segment = segments.get(i);
            List<String> cells = new ArrayList<>(List.of(
                    page.label(segment.start()),
                    page.label(segment.end() - 1),
                    Figures.grouped(segment.end() - segment.start()),
                    segment.model()));
            for (int column = 0; column < levels; column++) {
                double level = segment.level(column);
                cells.add(Double.isNaN(level) ? "" : Figures.beside(level, segment.noise(column)));
            }
            if (series.size() == 1) {
                cells.add(ifKnown(segment.slope(0)));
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
        table.heading(List.of(page.timeColumn(), "row", "series", "value"));
        for (int i = 0; i < outliers.size(); i++) {
            if (!Page.skips(i, outliers.size(), MOST_OUTLIERS, table, "json")) {
                Outlier outlier = outliers.get(i);
                table.row(List.of(
                        page.time(outlier.index()),
                        Long.toString(outlier.index()),
                        series.size() == 1 ? "" : series.get(outlier.series()),
                        Figures.significant(outlier.value(), 10)));
            }
        }
        page.section("Outliers", table);
    }
}
