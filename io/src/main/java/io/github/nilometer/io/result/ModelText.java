package io.github.nilometer.io.result;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.LearnedValue;
import io.github.nilometer.engine.result.Learning;
import io.github.nilometer.io.safe.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the text result says of the models: their posterior, their comparison and what they learned. */
final class ModelText {
    private static final int MOST_LISTED = 5;
    private static final double NEGLIGIBLE = 0.005;

    private final Page page;
    private final RunResult result;
    private final Detector detector;

    ModelText(Page page, RunResult result) {
        this.page = page;
        this.result = result;
        detector = result.detector();
    }

    void write() throws IOException {
        if (detector.models().size() > 1) {
            TextTable models = posterior(detector.modelPosterior(), "model");
            models.remark(uncertainty(result.comparison()));
            page.section("Models, with their chance after the last row", models);
        }
        if (detector.hazardPosterior().size() > 1) {
            page.section("Hazards", posterior(detector.hazardPosterior(), "hazard"));
        }
        if (!result.comparison().pairs.isEmpty()) {
            bayesFactors(result.comparison());
        }
        if (!detector.learning().values().isEmpty()) {
            learned(detector.learning());
        }
    }

    private static List<Map.Entry<String, Double>> ranked(Map<String, Double> chances) {
        List<Map.Entry<String, Double>> ranked = new ArrayList<>(chances.entrySet());
        ranked.sort(Map.Entry.<String, Double>comparingByValue().reversed());
        return ranked;
    }

    private static TextTable posterior(Map<String, Double> chances, String noun) {
        TextTable table = new TextTable();
        int others = 0;
        double rest = 0;
        int listed = 0;
        for (Map.Entry<String, Double> entry : ranked(chances)) {
            boolean matters = listed == 0 || entry.getValue() >= NEGLIGIBLE;
            if (chances.size() <= MOST_LISTED + 1 || (listed < MOST_LISTED && matters)) {
                table.row(List.of(Figures.chance(entry.getValue()), entry.getKey()));
                listed++;
            } else {
                others++;
                rest += entry.getValue();
            }
        }
        if (others > 0) {
            table.row(List.of(Figures.chance(rest), Figures.count(others, "other " + noun)));
        }
        return table;
    }

    private String uncertainty(ModelComparison comparison) {
        Extremes sgv = comparison.logSgv;
        if (sgv.rows == 0) {
            return "Model uncertainty (log SGV): none, as one model led throughout.";
        }
        return "Model uncertainty (log SGV): highest " + Figures.fixed(sgv.greatest, 2) + " at "
                + result.place(sgv.greatestAt) + "; "
                + (Double.isFinite(sgv.last) ? Figures.fixed(sgv.last, 2) : "none")
                + " at the end.";
    }

    private void bayesFactors(ModelComparison comparison) throws IOException {
        TextTable table = new TextTable();
        table.heading(List.of(
                "first vs second",
                "last",
                "lowest",
                "highest",
                "rows above " + ModelPair.VERY_STRONG,
                "rows below -" + ModelPair.VERY_STRONG));
        for (ModelPair pair : comparison.pairs) {
            Extremes course = pair.course;
            table.row(List.of(
                    pair.name(),
                    Figures.fixed(course.last, 1),
                    valueAt(course.least, course.leastAt),
                    valueAt(course.greatest, course.greatestAt),
                    Figures.grouped(pair.rowsForFirst),
                    Figures.grouped(pair.rowsForSecond)));
        }
        page.section("Log Bayes factors, positive for the first model", table);
    }

    private String valueAt(double value, long index) {
        return Figures.fixed(value, 1) + (Double.isNaN(value) ? "" : " at " + result.place(index));
    }

    private void learned(Learning learning) throws IOException {
        Map<String, List<String>> byOwner = new LinkedHashMap<>();
        for (LearnedValue learned : learning.values()) {
            byOwner.computeIfAbsent(learned.owner(), owner -> new ArrayList<>())
                    .add(learned.hyperparameter().key() + "="
                            + Figures.significant(learned.hyperparameter().value(), 3));
        }
        TextTable table = new TextTable();
        int shown = 0;
        for (Map<String, Double> chances : List.of(detector.modelPosterior(), detector.hazardPosterior())) {
            for (Map.Entry<String, Double> owner : ranked(chances).subList(0, Math.min(chances.size(), MOST_LISTED))) {
                List<String> values = byOwner.get(owner.getKey());
                if (values != null) {
                    table.row(List.of(owner.getKey(), String.join(", ", values)));
                    shown++;
                }
            }
        }
        if (shown < byOwner.size()) {
            table.remark("… " + (byOwner.size() - shown) + " more; --format json lists all");
        }
        long skipped = learning.skippedSteps();
        page.section(
                "Learned values, with " + (skipped == 0 ? "no step" : Figures.count(skipped, "step")) + " skipped",
                table);
    }
}
