package io.github.nilometer.engine.survey;

import io.github.nilometer.api.data.Sample;
import io.github.nilometer.engine.clock.Absent;
import io.github.nilometer.engine.clock.Clock;
import java.util.stream.IntStream;

/** Tells the user what the clock made of the times. */
public final class GridFindings {
    private GridFindings() {}

    /** Says that rows are absent, or that a rule for them which the user stated has no use. */
    public static void tell(Clock clock, Sample sample, boolean stated, Findings findings) {
        boolean anyAbsent = IntStream.range(0, sample.rows())
                .anyMatch(row -> sample.position(row).isAbsent());
        if (anyAbsent && !stated) {
            findings.assume("Times that have no row count as missing values. If they stand for 0, use --absent zero.");
        }
        if (stated && clock.absent() != Absent.SKIP && clock.grid().isEmpty() && sample.rows() > 2) {
            findings.note("The setting 'absent' does nothing, since %s. Each row is one step."
                    .formatted(sample.hasTimes() ? "the times lie on no regular grid" : "the rows have no times"));
        }
    }
}
