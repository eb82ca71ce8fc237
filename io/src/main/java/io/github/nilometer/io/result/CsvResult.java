package io.github.nilometer.io.result;

import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** One CSV line for each segment, with the change that began it. The lines of several keys go under one header. */
public final class CsvResult {
    private final String key;
    private final List<String> series;
    private final boolean hasTags;
    private final List<Line> lines = new ArrayList<>();

    /** A line's cells, in the parts whose columns depend on the other keys. */
    private record Line(String start, String tag, String change, List<String> bySeries) {}

    /**
     * Takes the lines of a run, which then outlive its table.
     *
     * @param key the run's key, which is empty if it is the only run
     * @param isKeyedBySeries whether the key names the run's one series, so that the header need not
     */
    public CsvResult(String key, RunResult result, boolean isKeyedBySeries) {
        this.key = key;
        List<String> names = result.detector().series();
        series = isKeyedBySeries ? List.of("") : names;
        hasTags = result.table().tagColumn().isPresent();
        for (Segment segment : result.segmentation().segments()) {
            String time = SafeText.csvCell(result.time(segment).orElse(""));
            String change = lines.isEmpty()
                    ? ",,,,"
                    : cells(result.segmentation().changepoints().get(lines.size() - 1), names);
            lines.add(new Line(
                    segment.start() + "," + segment.end() + "," + time,
                    SafeText.csvCell(result.tag(segment.start())),
                    SafeText.csvCell(segment.model()) + change,
                    IntStream.range(0, names.size())
                            .mapToObj(column -> cell(segment.level(column))
                                    + cell(segment.slope(column))
                                    + cell(segment.noise(column)))
                            .toList()));
        }
    }

    /** Writes the header, which has the series of every run, and the lines. */
    public static void write(List<CsvResult> runs, Writer out) throws IOException {
        boolean hasKeys = !runs.get(0).key.isEmpty();
        boolean hasTags = runs.stream().anyMatch(run -> run.hasTags);
        List<String> series =
                runs.stream().flatMap(run -> run.series.stream()).distinct().toList();
        out.write((hasKeys ? "key," : "") + "start,end,time," + (hasTags ? "label," : "")
                + "model,confidence,earliest,latest,changed");
        for (String name : series) {
            for (String aspect : List.of("level", "slope", "noise")) {
                out.write("," + SafeText.csvCell(name.isEmpty() ? aspect : name + " " + aspect));
            }
        }
        out.write('\n');
        for (CsvResult run : runs) {
            int[] columns = series.stream().mapToInt(run.series::indexOf).toArray();
            for (Line line : run.lines) {
                out.write((hasKeys ? SafeText.csvCell(run.key) + "," : "") + line.start() + ","
                        + (hasTags ? line.tag() + "," : "") + line.change());
                for (int column : columns) {
                    out.write(column < 0 ? ",,," : line.bySeries().get(column));
                }
                out.write('\n');
            }
        }
    }

    private static String cells(Changepoint change, List<String> series) {
        StringJoiner changed = new StringJoiner("; ");
        for (int column : new Event(List.of(change)).changedSeries(series.size())) {
            for (Difference difference : Difference.clear(change, column)) {
                changed.add(series.get(column) + " " + difference.word());
            }
        }
        return cell(change.confidence()) + "," + change.earliest() + "," + change.latest() + ","
                + SafeText.csvCell(changed.toString());
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? "," + value : ",";
    }
}
