package io.github.nilometer.benchmarks.segments;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Scores one set of settings on every series of the Turing Change Point Dataset that is at hand. */
public final class MarkedSeries {
    private static final String PUBLISHED = """

            Published defaults (van den Burg and Williams, 2020), on their 30 series with one column and no gaps:
                                            F1   cover
            binary segmentation          0.738   0.693
            PELT                         0.728   0.695
            BOCPD                        0.696   0.636
            BOCPDMS, the authors' code   0.507   0.633
            no change                    0.668   0.575
            """;

    private MarkedSeries() {}

    /** Takes settings as the command does, such as {@code --preset segments --scale running}. */
    public static void run(List<String> arguments) throws IOException {
        Candidate candidate = Candidate.of(arguments);
        Path annotations = Data.file("tcpd/annotations.json");
        Map<String, Map<String, List<Long>>> marks = new ObjectMapper()
                .readValue(annotations.toFile(), new TypeReference<TreeMap<String, Map<String, List<Long>>>>() {});
        List<Agreement> ours = new ArrayList<>();
        List<Agreement> silent = new ArrayList<>();
        System.out.println("series                rows      F1   cover   no change: F1   cover   changes found");
        for (Map.Entry<String, Map<String, List<Long>>> series : marks.entrySet()) {
            Path file = annotations.resolveSibling(series.getKey() + ".csv");
            if (Files.exists(file)) {
                List<Row> rows = read(file);
                List<Long> found =
                        candidate.changes(rows).stream().map(Changepoint::index).toList();
                Collection<List<Long>> byPerson = series.getValue().values();
                Agreement score = Agreement.of(found, byPerson, rows.size());
                Agreement baseline = Agreement.of(List.of(), byPerson, rows.size());
                ours.add(score);
                silent.add(baseline);
                print(series.getKey(), rows.size(), score, baseline, found);
            }
        }
        print("mean of " + ours.size(), "", mean(ours), mean(silent), "");
        System.out.print(PUBLISHED);
    }

    static List<Row> read(Path file) {
        List<Row> rows = new ArrayList<>();
        try (SeriesTable table = SeriesTable.read(file, ReadOptions.defaults())) {
            table.forEach(rows::add);
        }
        return rows;
    }

    private static Agreement mean(List<Agreement> scores) {
        return new Agreement(
                scores.stream().mapToDouble(Agreement::f1).average().orElse(Double.NaN),
                scores.stream().mapToDouble(Agreement::cover).average().orElse(Double.NaN));
    }

    private static void print(String name, Object rows, Agreement score, Agreement baseline, Object found) {
        System.out.printf(
                Locale.ROOT,
                "%-20s %5s %7.3f %7.3f %15.3f %7.3f   %s%n",
                name,
                rows,
                score.f1(),
                score.cover(),
                baseline.f1(),
                baseline.cover(),
                found);
    }
}
