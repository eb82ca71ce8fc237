package io.github.nilometer.flink.job;

import io.github.nilometer.flink.Reading;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.util.clock.RelativeClock;

/**
 * Watermarks that trail a partition's latest time, and mark it idle once it falls quiet. A watermark never falls, so a
 * time that leaps ahead counts only when the next row bears it out.
 */
final class QuietWatermarks implements WatermarkGenerator<Reading> {
    private static final long LEAP_MILLIS = Duration.ofHours(1).toMillis();

    private final long disorderMillis;
    private final long quietMillis;
    private final RelativeClock clock;
    private long latest = Long.MIN_VALUE;
    private long previous = Long.MIN_VALUE;
    private long lastActive;
    private boolean isActive = true;

    QuietWatermarks(Duration disorder, Duration quiet, RelativeClock clock) {
        disorderMillis = disorder.toMillis();
        quietMillis = quiet.toMillis();
        this.clock = clock;
    }

    /** The clock stands still under back pressure, which therefore never passes for quiet. */
    static WatermarkStrategy<Reading> strategy(Duration disorder, Duration quiet) {
        return WatermarkStrategy.<Reading>forGenerator(
                        context -> new QuietWatermarks(disorder, quiet, context.getInputActivityClock()))
                .withTimestampAssigner((reading, recordTime) -> reading.timestamp);
    }

    @Override
    public void onEvent(Reading reading, long timestamp, WatermarkOutput output) {
        if (timestamp != Reading.UNKNOWN) {
            latest = Math.max(latest, timestamp <= latest + LEAP_MILLIS ? timestamp : Math.min(previous, timestamp));
            previous = timestamp;
        }
        isActive = true;
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
        if (isActive) {
            isActive = false;
            lastActive = clock.relativeTimeMillis();
            if (previous != Long.MIN_VALUE) {
                output.markActive();
            }
            if (latest != Long.MIN_VALUE) {
                output.emitWatermark(new Watermark(latest - disorderMillis - 1));
            }
        } else if (clock.relativeTimeMillis() - lastActive >= quietMillis) {
            output.markIdle();
        }
    }
}
