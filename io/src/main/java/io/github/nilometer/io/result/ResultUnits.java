package io.github.nilometer.io.result;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.transform.TransformProvider;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a detector's results are measured in. */
public final class ResultUnits {
    private static final double SECONDS_PER_DAY = 86_400;
    static final double DAYS_PER_YEAR = 365.2425;
    /** Rows that are this far apart, as months are, have their slopes given per year. */
    private static final double DAYS_PER_SLOW_ROW = 27;

    private final List<String> transforms;
    private final boolean countsAbsentRows;
    private final boolean fillsWithZeros;
    private final double usualRowsPerDay;

    /** Takes the plan that the detector has now. */
    public ResultUnits(Detector detector) {
        Settings settings = detector.settingsInForce();
        List<String> kept = new ArrayList<>(settings.all(Setting.TRANSFORM));
        while (!kept.isEmpty() && isUndone(Spec.parse(kept.get(kept.size() - 1)).id(), detector)) {
            kept.remove(kept.size() - 1);
        }
        transforms = List.copyOf(kept);
        String absent = settings.get(Setting.ABSENT).orElse("skip");
        countsAbsentRows = !absent.equals("skip");
        fillsWithZeros = absent.equals("zero");
        usualRowsPerDay = detector.spacing()
                .map(step -> SECONDS_PER_DAY / (step.toSeconds() + 1e-9 * step.toNanosPart()))
                .orElse(Double.NaN);
    }

    private static boolean isUndone(String id, Detector detector) {
        return detector.plugins().stream()
                .anyMatch(plugin -> plugin.id().equals(id)
                        && plugin.provider() instanceof TransformProvider provider
                        && provider.isUndone());
    }

    /** Returns the transforms that the results are not taken back through. With none, they are in the input's units. */
    public List<String> transforms() {
        return transforms;
    }

    /** Returns whether a time without a row is a value of 0, so that a segment can truly begin there. */
    public boolean fillsWithZeros() {
        return fillsWithZeros;
    }

    /** Returns the unit of time that suits a slope: "day", "year", or empty text if the rows have no times. */
    public String slopeUnit() {
        return !Double.isFinite(usualRowsPerDay) ? "" : usualRowsPerDay < 1 / DAYS_PER_SLOW_ROW ? "year" : "day";
    }

    /** Returns the factor from a slope per row to one per {@link #slopeUnit}, or NaN. */
    public double rowsPerUnit(Segment segment, Optional<RowTime> last) {
        return rowsPerDay(segment, last) * (slopeUnit().equals("year") ? DAYS_PER_YEAR : 1);
    }

    /** Where each row is one step whatever its time, the pace is that of the segment's own rows. */
    double rowsPerDay(Segment segment, Optional<RowTime> last) {
        double seconds = countsAbsentRows || last.isEmpty()
                ? 0
                : segment.time().map(last.get()::secondsSince).orElse(0.0);
        return seconds > 0
                ? (double) (segment.end() - 1 - segment.start()) * SECONDS_PER_DAY / seconds
                : usualRowsPerDay;
    }
}
