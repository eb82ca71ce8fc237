package io.github.nilometer.benchmarks.kinds;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Changepoint;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One stream and the truth about it.
 *
 * @param rows with their times and exogenous values, if they have any
 * @param changes the first row of each new segment, in order
 * @param described what a report must say to be right, such as which series changed
 */
public record Drawn(List<Row> rows, List<Integer> changes, Predicate<Changepoint> described) {
    private static final int NEAR = 10;

    /** Returns a stream that changes at a row, unless the size is 0. */
    public static Drawn of(List<Row> rows, int place, double size) {
        return new Drawn(rows, size == 0 ? List.of() : List.of(place), change -> true);
    }

    /** Returns a copy whose reports must also pass a test. */
    public Drawn describedAs(Predicate<Changepoint> test) {
        return new Drawn(rows, changes, test);
    }

    /** Returns a builder for these columns. */
    DetectorBuilder builder() {
        Row first = rows.get(0);
        return Detector.builder().series(names("y", first.size())).exogenous(names("x", first.exogenousSize()));
    }

    private static List<String> names(String stem, int count) {
        return IntStream.range(0, count).mapToObj(column -> stem + column).toList();
    }

    static boolean isNear(long index, int change) {
        return Math.abs(index - change) <= NEAR;
    }

    boolean hasChangeNear(long index) {
        return changes.stream().anyMatch(change -> isNear(index, change));
    }

    boolean isMatchedBy(List<Changepoint> found) {
        return found.size() == changes.size()
                && IntStream.range(0, found.size())
                        .allMatch(i -> isNear(found.get(i).index(), changes.get(i)) && described.test(found.get(i)));
    }
}
