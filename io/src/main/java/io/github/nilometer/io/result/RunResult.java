package io.github.nilometer.io.result;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.io.table.SeriesTable;
import io.github.nilometer.io.universe.UniverseFile;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finished run over a table.
 *
 * @param universe the settings that repeat the run
 * @param version the version of Nilometer
 */
public record RunResult(
        SeriesTable table,
        TableTimes times,
        ResultUnits units,
        Detector detector,
        Segmentation segmentation,
        List<Forecast> forecast,
        ModelComparison comparison,
        Optional<BuildCheck> check,
        UniverseFile universe,
        String version) {
    /** Returns a row's time as it was typed, if there is a time column and the table reaches that far. */
    public Optional<String> time(long index) {
        return times.typed(index);
    }

    /** Returns when a segment began. With {@code --absent zero} that may be before its first row. */
    Optional<String> time(Segment segment) {
        return units.fillsWithZeros() ? times.at(segment.start(), segment.time()) : time(segment.start());
    }

    /** Returns the time of a row at which a change may lie. At its own index that is the change's own time. */
    Optional<String> time(Changepoint change, long index) {
        return index == change.index() ? time(change.after()) : time(index);
    }

    /** Returns the time that a forecast is for. */
    Optional<String> time(Forecast row) {
        return time(row.index()).or(() -> times.at(row.index(), row.time()));
    }

    /** Returns the factor from a segment's slope per row to one per day, or NaN. */
    double rowsPerDay(Segment segment) {
        return units.rowsPerDay(segment, lastTime(segment));
    }

    /** Returns the same for the {@linkplain ResultUnits#slopeUnit unit that suits the rows}. */
    double rowsPerUnit(Segment segment) {
        return units.rowsPerUnit(segment, lastTime(segment));
    }

    private Optional<RowTime> lastTime(Segment segment) {
        return table.time(Math.max(0, segment.end() - 1));
    }

    /** Returns what the run assumed of the data. A repeated run has no survey, and says what the first one found. */
    public List<String> assumptions() {
        return merged(universe.assumptions(), detector.assumptions());
    }

    /** Returns what else the user should know of the plan. */
    public List<String> notes() {
        return merged(universe.notes(), detector.notes());
    }

    private static List<String> merged(List<String> recorded, List<String> found) {
        return Stream.concat(recorded.stream(), found.stream()).distinct().toList();
    }

    /** Returns a row's text in the label column, which is empty if it has none. */
    String tag(long index) {
        return index >= 0 && index < table.rows() ? table.tag(index).orElse("") : "";
    }

    /** Returns a row's time, or else its label, or else its index. */
    public String name(long index) {
        return time(index).orElse(tag(index).isEmpty() ? Long.toString(index) : tag(index));
    }

    /** Returns a row's time, or else words such as "row 7". */
    String place(long index) {
        return time(index).orElse("row " + index);
    }

    /** Returns whether values are in the input's units, as they are unless the user named a transform. */
    boolean hasInputUnits() {
        return units.transforms().isEmpty();
    }

    /** Returns the changes that fail the check. */
    public List<Changepoint> failures() {
        return segmentation.changepoints().stream().filter(this::fails).toList();
    }

    boolean fails(Changepoint change) {
        return check.isPresent() && check.get().fails(change, detector.rows());
    }
}
