package io.github.nilometer.flink;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

/** Does for {@link DetectChanges} what a function cannot: it sees the input fall idle, and it visits all keys. */
final class DetectionOperator extends KeyedProcessOperator<String, Reading, ChangeAlert> {
    private static final long serialVersionUID = 1L;

    private final boolean keysExpire;

    DetectionOperator(DetectorRecipe recipe, Patience patience) {
        super(new DetectChanges(recipe, patience));
        keysExpire = patience.expiry() > 0;
    }

    private DetectChanges function() {
        return (DetectChanges) userFunction;
    }

    @Override
    public void open() throws Exception {
        super.open();
        function().keyTimers().setStartedAt(now());
        for (String key : keysWith(Backlog.WAITING)) {
            setCurrentKey(key);
            function()
                    .metrics()
                    .addWaiting(Iterables.size(
                            getPartitionedState(Backlog.waitingRows()).get()));
        }
        if (keysExpire) {
            // The savepoint may come from a job whose keys expired later, or never.
            wake(keysWith(Backlog.LAST_TAKEN));
            wake(keysWith(Backlog.WAITING));
        }
    }

    @Override
    public void processWatermarkStatus(WatermarkStatus status) throws Exception {
        function().keyTimers().setInputQuietSince(status.isIdle() ? now() : Reading.UNKNOWN);
        if (status.isIdle()) {
            wake(keysWith(Backlog.WAITING));
        }
        super.processWatermarkStatus(status);
    }

    private List<String> keysWith(String state) {
        try (Stream<String> keys = this.<String>getKeyedStateBackend().getKeys(state, VoidNamespace.INSTANCE)) {
            return keys.toList();
        }
    }

    private void wake(List<String> keys) {
        // The name under which the superclass keeps the function's timers, in every savepoint.
        InternalTimerService<VoidNamespace> timers =
                getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this);
        for (String key : keys) {
            setCurrentKey(key);
            timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, now());
        }
    }

    private long now() {
        return getProcessingTimeService().getCurrentProcessingTime();
    }
}
