package io.github.nilometer.io.result;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.table.SeriesTable;
import io.github.nilometer.io.universe.UniverseFile;
import java.util.List;
import java.util.Optional;

/**
 * A finished run over a table.
 *
 * @param universe the settings that repeat the run
 * @param version the version of Nilometer
 */
public record RunResult(
        SeriesTable table,
        Detector detector,
        Segmentation segmentation,
        List<Forecast> forecast,
        ModelComparison comparison,
        Optional<BuildCheck> check,
        UniverseFile universe,
        String version) {
    /** Returns a row's time as it was typed, if there is a time column and the table reaches that far. */
    public Optional<String> time(long index) {
        return index >= 0 && index < table.rows() ? table.label(index) : Optional.empty();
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
        return !universe.settings().has(Setting.TRANSFORM);
    }

    /** Returns the changes that fail the check. */
    public List<Changepoint> failures() {
        return segmentation.changepoints().stream().filter(this::fails).toList();
    }

    boolean fails(Changepoint change) {
        return check.isPresent() && check.get().fails(change, detector.rows());
    }
}
