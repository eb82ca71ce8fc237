package io.github.nilometer.io.result;

import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One aspect of one series on either side of a change. A level is taken at the change, so a slope is no jump. */
record Difference(Aspect aspect, double before, double after) {

    /** Returns what clearly differs in a series. */
    static List<Difference> clear(Changepoint change, int series) {
        List<Difference> differences = new ArrayList<>();
        for (Aspect aspect : change.changed(series)) {
            differences.add(
                    new Difference(aspect, change.valueBefore(series, aspect), change.valueAfter(series, aspect)));
        }
        return differences;
    }

    String word() {
        return aspect.name().toLowerCase(Locale.ROOT);
    }
}
