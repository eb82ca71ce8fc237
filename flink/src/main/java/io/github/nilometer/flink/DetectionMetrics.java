package io.github.nilometer.flink;

import io.github.nilometer.flink.Rejection.Reason;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/** One task's metrics. docs/flink.md lists them. */
final class DetectionMetrics {
    final Counter rows;
    final Counter alerts;
    final Counter expiredKeys;
    private final Counter rejectedRows;
    private final Map<Reason, Counter> rejectedByReason = new EnumMap<>(Reason.class);
    private final AtomicLong waitingRows = new AtomicLong();

    DetectionMetrics(MetricGroup group) {
        rows = group.counter("rows");
        alerts = group.counter("alerts");
        expiredKeys = group.counter("expiredKeys");
        rejectedRows = group.counter("rejectedRows");
        for (Reason reason : Reason.values()) {
            rejectedByReason.put(
                    reason,
                    group.addGroup("reason", reason.name().toLowerCase(Locale.ROOT))
                            .counter("rejectedRowsByReason"));
        }
        group.gauge("waitingRows", (Gauge<Long>) waitingRows::get);
    }

    void reject(Reason reason) {
        rejectedRows.inc();
        Objects.requireNonNull(rejectedByReason.get(reason)).inc();
    }

    /** A bare function cannot count the rows that a restore brings, so more may leave than it saw arrive. */
    void addWaiting(long change) {
        waitingRows.set(Math.max(0, waitingRows.get() + change));
    }
}
