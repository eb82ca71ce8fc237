package io.github.nilometer.report.keys;

import com.google.common.collect.Comparators;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.result.KeyFindings;
import io.github.nilometer.io.result.RunResult;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A key's values and segments, in so few numbers that the page can hold one for every key. */
public final class Sketch {
    private static final int BUCKETS_OF_ALL_KEYS = 1_200_000;
    private static final int MOST_BUCKETS = 600;
    private static final int FEWEST_BUCKETS = 12;
    private static final int MOST_SERIES = 4;
    private static final int LONGEST_NAME = 100;
    /** A listed change or a segment takes about as much room as this many buckets. */
    private static final int BUCKETS_PER_FINDING = 12;
    /** Values are drawn from 0 at the least to this at the greatest. */
    private static final int HEIGHT = 250;

    private final long rows;
    private final int budget;
    private final double[][] lows;
    private final double[][] highs;

    /** Starts the sketch of one of so many keys. */
    public Sketch(int keys, int series, long rows) {
        this.rows = rows;
        budget = Math.max(FEWEST_BUCKETS, Math.min(MOST_BUCKETS, BUCKETS_OF_ALL_KEYS / keys));
        int drawn = Math.min(series, Math.min(MOST_SERIES, budget / FEWEST_BUCKETS));
        int buckets = (int) Math.min(rows, budget / drawn);
        lows = new double[drawn][buckets];
        highs = new double[drawn][buckets];
        for (int column = 0; column < drawn; column++) {
            Arrays.fill(lows[column], Double.POSITIVE_INFINITY);
            Arrays.fill(highs[column], Double.NEGATIVE_INFINITY);
        }
    }

    /** Takes a row. A bucket keeps its least and greatest value, so no spike is lost. */
    public void add(Step step) {
        int bucket = (int) (step.index() * lows[0].length / rows);
        for (int column = 0; column < lows.length; column++) {
            if (Double.isFinite(step.value(column))) {
                lows[column][bucket] = Math.min(lows[column][bucket], step.value(column));
                highs[column][bucket] = Math.max(highs[column][bucket], step.value(column));
            }
        }
    }

    /** Returns the finished sketch. */
    public JsonObject.Written finish(RunResult result, KeyFindings found) {
        int most = budget / BUCKETS_PER_FINDING;
        List<Segment> longest = result.segmentation().segments().stream()
                .collect(Comparators.greatest(
                        most + 1, Comparator.comparingLong(segment -> segment.end() - segment.start())));
        return new JsonObject.Written(new JsonObject()
                .put("key", found.key())
                .put("rows", rows)
                .put("span", List.of(result.name(0), result.name(rows - 1)))
                .put("changeCount", found.events())
                .put(
                        "changes",
                        found.leading().stream()
                                .limit(most)
                                .map(KeysReport::finding)
                                .toList())
                .put("seriesCount", result.detector().series().size())
                .put(
                        "series",
                        IntStream.range(0, lows.length)
                                .mapToObj(column -> series(result, column, longest))
                                .toList())
                .toAscii());
    }

    private JsonObject series(RunResult result, int column, List<Segment> segments) {
        double least = Arrays.stream(lows[column]).min().orElseThrow();
        double greatest = Arrays.stream(highs[column]).max().orElseThrow();
        List<List<@Nullable Long>> levels = new ArrayList<>();
        for (Segment segment : segments) {
            levels.add(Arrays.asList(
                    segment.start(),
                    segment.end(),
                    height(segment.levelAt(segment.start(), column), least, greatest),
                    height(segment.levelAt(segment.end() - 1, column), least, greatest)));
        }
        return new JsonObject()
                .put("name", SafeText.shortened(result.detector().series().get(column), LONGEST_NAME))
                .put(
                        "range",
                        List.of(
                                Figures.beside(least, (greatest - least) / 10),
                                Figures.beside(greatest, (greatest - least) / 10)))
                .put("low", heights(lows[column], least, greatest))
                .put("high", lows[column].length == rows ? null : heights(highs[column], least, greatest))
                .put("levels", levels);
    }

    private static List<@Nullable Long> heights(double[] values, double least, double greatest) {
        List<@Nullable Long> heights = new ArrayList<>();
        for (double value : values) {
            heights.add(height(value, least, greatest));
        }
        return heights;
    }

    /** Halves keep the widest range from overflowing. A constant series is drawn in the middle. */
    private static @Nullable Long height(double value, double least, double greatest) {
        double share = greatest > least ? (value / 2 - least / 2) / (greatest / 2 - least / 2) : 0.5;
        return Double.isFinite(value) ? Long.valueOf(Math.round(HEIGHT * Math.max(0, Math.min(1, share)))) : null;
    }
}
