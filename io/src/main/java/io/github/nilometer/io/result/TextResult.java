package io.github.nilometer.io.result;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Scores;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.result.SelfCheck;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.safe.Figures;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes a result for people to read. Long lists are shortened, and say which format has them whole. */
public final class TextResult {
    private static final int MOST_NAMED = 4;
    private static final int MOST_FORECAST_SERIES = 10;
    private static final int MOST_FORECAST_LINES = 100;

    private final Page page;
    private final RunResult result;
    private final Detector detector;
    private final List<String> series;

    private TextResult(RunResult result, Page page) {
        this.page = page;
        this.result = result;
        detector = result.detector();
        series = detector.series();
    }

    /**
     * Writes the result.
     *
     * @param chart lines that go under the headline as they are, or none
     */
    public static void write(RunResult result, List<String> chart, Writer out) throws IOException {
        TextResult text = new TextResult(result, new Page(out, false));
        text.headline();
        if (!chart.isEmpty()) {
            out.write("\n" + String.join("\n", chart) + "\n");
        }
        text.findings();
        text.details();
    }

    /** Writes only the findings, in Markdown for a pull request. */
    public static void writeMarkdown(RunResult result, Writer out) throws IOException {
        TextResult text = new TextResult(result, new Page(out, true));
        text.headline();
        text.findings();
        text.page.list("Notes", result.notes());
    }

    private void headline() throws IOException {
        Segmentation found = result.segmentation();
        int changes = found.changepoints().size();
        long last = detector.rows() - 1;
        page.headline((changes == 0 ? "No change" : Figures.count(changes, "change"))
                + (found.outliers().isEmpty()
                        ? ""
                        : " and " + Figures.count(found.outliers().size(), "outlier"))
                + " in " + Figures.count(detector.rows(), "row") + " of "
                + (series.size() <= MOST_NAMED ? String.join(", ", series) : Figures.count(series.size(), "series"))
                + (result.time(0).isEmpty() ? "" : ", from " + result.name(0) + " to " + result.name(last)) + ".");
        if (!found.episodes().isEmpty()) {
            int within = found.episodes().stream()
                    .mapToInt(episode -> episode.changes().size())
                    .sum();
            page.line((within == changes ? "The changes" : Figures.grouped(within) + " of the changes") + " make "
                    + Figures.count(found.episodes().size(), "episode")
                    + ": a departure that soon returns is shown as one.");
        }
        List<String> transforms = result.units().transforms();
        if (!transforms.isEmpty()) {
            page.line("Values are in the units after " + String.join(", then ", transforms) + ", not the file's.");
        }
        if (result.check().isPresent()) {
            page.line(result.check().get().verdict(result.failures().size()));
            if (found.outliers().stream().anyMatch(outlier -> outlier.index() == last)) {
                page.line("The last row is an outlier. Only later rows can show whether it began a change.");
            }
        }
    }

    private void findings() throws IOException {
        List<Event> changes = Event.of(result.segmentation());
        if (!changes.isEmpty()) {
            new ChangeText(page, result).changes(changes);
        }
        page.list("Assumed", result.assumptions());
        page.list("Self-check", result.segmentation().selfCheck().warnings());
    }

    private void details() throws IOException {
        Segmentation found = result.segmentation();
        ChangeText tables = new ChangeText(page, result);
        if (!found.segments().isEmpty()) {
            tables.segments(found.segments());
        }
        if (!found.outliers().isEmpty()) {
            tables.outliers(found.outliers());
        }
        new ModelText(page, result).write();
        if (!result.forecast().isEmpty()) {
            forecast(result.forecast());
        }
        page.paragraph("Smallest change looked for: " + smallestChange());
        SelfCheck check = found.selfCheck();
        if (check.warnings().isEmpty() && check.series().stream().anyMatch(errors -> errors.checked() > 0)) {
            page.line("Self-check: no sign that the one-step errors differ from what the models say.");
        }
        Scores scores = detector.scores();
        page.line("Log evidence " + Figures.fixed(detector.logEvidence(), 2) + ". "
                + (scores.count() == 0
                        ? "No row was scored."
                        : "One-step MSE " + Figures.significant(scores.mse(), 4) + " and NLL "
                                + Figures.fixed(scores.nll(), 3) + " over " + Figures.count(scores.count(), "row")
                                + "."));
    }

    private String smallestChange() {
        List<String> stated = result.universe().settings().all(Setting.MIN_CHANGE);
        if (stated.stream().anyMatch(size -> size.endsWith("%"))) {
            return String.join(", ", stated) + ", where per cent are of the level before the change.";
        }
        List<String> sizes = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int column = 0; column < series.size(); column++) {
            double size = detector.smallestChange(column);
            least = Math.min(least, size);
            greatest = Math.max(greatest, size);
            sizes.add(Figures.significant(size, 3) + (series.size() == 1 ? "" : " in " + series.get(column)));
        }
        if (greatest == 0) {
            return "any.";
        }
        return (series.size() <= MOST_NAMED
                        ? String.join(", ", sizes)
                        : Figures.significant(least, 3) + " to " + Figures.significant(greatest, 3) + ", by series")
                + ". Set it with --min-change.";
    }

    private void forecast(List<Forecast> rows) throws IOException {
        String share = Figures.significant(100 * result.universe().result().interval(), 10);
        TextTable table = new TextTable();
        table.heading(List.of("series", result.table().timeColumn().orElse(""), "row", "mean", share + "% within"));
        int shown = Math.min(series.size(), MOST_FORECAST_SERIES);
        int lines = shown * rows.size();
        for (int line = 0; line < lines; line++) {
            if (!Page.skips(line, lines, MOST_FORECAST_LINES, table, "json")) {
                int column = line / rows.size();
                Forecast row = rows.get(line % rows.size());
                double spread = (row.upper(column) - row.lower(column)) / 3;
                table.row(List.of(
                        series.size() == 1 ? "" : series.get(column),
                        result.time(row).orElse(""),
                        Long.toString(row.index()),
                        Figures.beside(row.mean(column), spread),
                        Figures.beside(row.lower(column), spread) + " to "
                                + Figures.beside(row.upper(column), spread)));
            }
        }
        if (shown < series.size()) {
            table.remark("… " + Figures.grouped(series.size() - shown) + " more series; --format json lists all");
        }
        page.section("Forecast", table);
    }
}
