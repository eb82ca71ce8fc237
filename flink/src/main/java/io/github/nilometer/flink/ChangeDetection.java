package io.github.nilometer.flink;

import static com.google.common.base.Preconditions.checkArgument;

import io.github.nilometer.api.ConfigurationException;
import java.time.Duration;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * {@link DetectChanges} for streams that pause, trail the watermark or end. The two share their saved state. Immutable.
 *
 * <pre>{@code
 * SingleOutputStreamOperator<ChangeAlert> alerts = ChangeDetection.of(() -> Detector.builder().series("value"))
 *         .expireAfter(Duration.ofDays(30))
 *         .applyTo(readings.keyBy(reading -> reading.key))
 *         .uid("changes");
 * }</pre>
 *
 * <p>When all of its inputs are idle, it takes the rows that wait for the watermark. Rows that arrive behind the
 * watermark are still sorted, within their key.
 */
public final class ChangeDetection {
    private static final long USUAL_MILLIS = 5000;

    private final DetectorRecipe recipe;
    private final Patience patience;

    private ChangeDetection(DetectorRecipe recipe, Patience patience) {
        this.recipe = recipe;
        this.patience = patience;
    }

    /** Starts from a disorder and a quiet time of 5 seconds, and keys that never expire. */
    public static ChangeDetection of(DetectorRecipe recipe) {
        return new ChangeDetection(recipe, new Patience(USUAL_MILLIS, USUAL_MILLIS, 0));
    }

    /** Sets how far a key's rows may be out of order where they trail the watermark. */
    public ChangeDetection disorder(Duration disorder) {
        checkArgument(!disorder.isNegative(), "The disorder cannot be negative: %s", disorder);
        return new ChangeDetection(recipe, new Patience(disorder.toMillis(), patience.quiet(), patience.expiry()));
    }

    /** Sets how long rows that trail the watermark wait for more rows of their key, on the wall clock. */
    public ChangeDetection quietAfter(Duration quiet) {
        return new ChangeDetection(recipe, new Patience(patience.disorder(), millis(quiet), patience.expiry()));
    }

    /** Forgets a key that has had no row for this long, on the wall clock. Its next row starts afresh, at index 0. */
    public ChangeDetection expireAfter(Duration idle) {
        return new ChangeDetection(recipe, new Patience(patience.disorder(), patience.quiet(), millis(idle)));
    }

    private static long millis(Duration time) {
        checkArgument(time.compareTo(Duration.ZERO) > 0, "The time must be above 0: %s", time);
        return Math.max(1, time.toMillis());
    }

    /**
     * Adds the operator, whose side output is {@link DetectChanges#REJECTED}.
     *
     * @param readings keyed by {@link Reading#key}, with watermarks of {@link Reading#timestamp}
     * @throws ConfigurationException if the recipe cannot be used, or has a model that cannot save its state
     */
    public SingleOutputStreamOperator<ChangeAlert> applyTo(KeyedStream<Reading, String> readings) {
        return readings.transform("changes", Types.POJO(ChangeAlert.class), new DetectionOperator(recipe, patience));
    }
}
