package io.github.nilometer.transforms.season.survey;

import io.github.nilometer.transforms.season.fit.Period;
import java.util.List;

/**
 * What a survey says of one series.
 *
 * @param periods those of its cycles, which may be none
 * @param multiplying whether they multiply the level
 * @param suspected periods that the values seem to repeat, but too few times to tell that from changes
 */
public record Cycles(List<Period> periods, boolean multiplying, List<Period> suspected) {
    /** No cycle, and no suspicion. */
    public static final Cycles NONE = new Cycles(List.of(), false, List.of());
}
