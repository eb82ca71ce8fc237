package io.github.nilometer.flink;

import com.google.common.collect.Lists;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.flink.Rejection.Reason;
import io.github.nilometer.io.stream.Watcher;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Runs one detector per key, and emits each confirmed change once.
 *
 * <pre>{@code
 * SingleOutputStreamOperator<ChangeAlert> alerts = readings  // with watermarks of Reading.timestamp
 *         .keyBy(reading -> reading.key)
 *         .process(new DetectChanges(() -> Detector.builder().series("value")))
 *         .uid("changes");
 * DataStream<Rejection> rejected = alerts.getSideOutput(DetectChanges.REJECTED);
 * }</pre>
 *
 * <p>Rows wait for the watermark, and are then taken in order of event time. A row behind the watermark is taken at
 * once, and is late only if its own key has already taken a later one. A row whose time leaps far ahead waits until
 * its key's next rows bear it out. {@link ChangeDetection} adds what needs the wall clock.
 */
@SuppressWarnings("NullAway.Init") // Flink sets the transient fields, through initializeState and open.
public final class DetectChanges extends KeyedProcessFunction<String, Reading, ChangeAlert>
        implements CheckpointedFunction {
    /** The side output of the rows that were not used. */
    public static final OutputTag<Rejection> REJECTED = new OutputTag<>("rejected", Types.POJO(Rejection.class));

    private static final long serialVersionUID = 1L;

    private final DetectorRecipe recipe;
    private final Patience patience;
    private transient DetectorBuilder builder;
    private transient Backlog backlog;
    private transient KeyedDetectors detectors;
    private transient ListState<ChangeAlert> confirmed;
    private transient ValueState<long[]> progressOfKey;
    private transient KeyTimers keyTimers;
    private transient DetectionMetrics metrics;

    /**
     * Creates the function.
     *
     * @throws ConfigurationException if the recipe cannot be used, or has a model that cannot save its state
     */
    public DetectChanges(DetectorRecipe recipe) {
        this(recipe, Patience.NONE);
    }

    DetectChanges(DetectorRecipe recipe, Patience patience) {
        this.patience = patience;
        Watcher.start(recipe.builder().savesState(true)).snapshot();
        this.recipe = recipe;
    }

    /** Refuses a savepoint of other settings before any row, by restoring an empty detector that was saved with it. */
    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        ListState<KeyState> samples = context.getOperatorStateStore()
                .getUnionListState(new ListStateDescriptor<>("sample", new KeyStateSerializer()));
        KeyState sample = new KeyState();
        for (KeyState saved : samples.get()) {
            sample = saved;
        }
        try {
            builder = recipe.builder().savesState(true);
            sample.watcher(builder);
        } catch (ConfigurationException unfit) {
            throw new SuppressRestartsException(unfit);
        }
        boolean isFirstTask = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
        samples.update(isFirstTask ? List.of(new KeyState(sample.snapshot())) : List.of());
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) {}

    @Override
    public void open(OpenContext context) {
        backlog = new Backlog(getRuntimeContext(), patience.disorder());
        detectors = new KeyedDetectors(recipe, builder, getRuntimeContext());
        confirmed =
                getRuntimeContext().getListState(new ListStateDescriptor<>("confirmed", Types.POJO(ChangeAlert.class)));
        progressOfKey = getRuntimeContext()
                .getState(
                        new ValueStateDescriptor<>("progress", PrimitiveArrayTypeInfo.LONG_PRIMITIVE_ARRAY_TYPE_INFO));
        keyTimers = new KeyTimers(patience);
        metrics = new DetectionMetrics(getRuntimeContext().getMetricGroup());
    }

    KeyTimers keyTimers() {
        return keyTimers;
    }

    DetectionMetrics metrics() {
        return metrics;
    }

    @Override
    public void processElement(Reading reading, Context context, Collector<ChangeAlert> out) throws Exception {
        metrics.rows.inc();
        if (reading.timestamp == Reading.UNKNOWN) {
            String problem = reading.problem.isEmpty() ? "The row has no time. Set its timestamp." : reading.problem;
            reject(Rejection.of(reading, Reason.BAD, problem), context);
            return;
        }
        KeyProgress progress = progress();
        Reading row = backlog.settleTime(reading, progress);
        if (backlog.isLate(row)) {
            String problem = "A later row of this key was already taken. Let the watermarks wait longer.";
            reject(Rejection.of(row, Reason.LATE, problem), context);
        } else {
            TimerService timers = context.timerService();
            backlog.add(detectors.usable(row, bad -> reject(bad, context)), progress, timers);
            metrics.addWaiting(1);
            if (keyTimers.arrive(row, progress, timers)) {
                emit(takeDue(progress, false, context), out);
            }
        }
        progressOfKey.update(progress.saved());
    }

    @Override
    public void onTimer(long timestamp, OnTimerContext context, Collector<ChangeAlert> out) throws Exception {
        TimerService timers = context.timerService();
        if (backlog.isUnused()) {
            return;
        }
        KeyProgress progress = progress();
        if (context.timeDomain() == TimeDomain.EVENT_TIME) {
            emit(takeDue(progress, false, context), out);
            progressOfKey.update(progress.saved());
            return;
        }
        if (progress.arrivedAt == Reading.UNKNOWN && patience.expiry() > 0) {
            // Release 1 did not record when a key's last row came, so its idle time begins now.
            progress.arrivedAt = timestamp;
        }
        boolean hasExpired = keyTimers.hasExpired(progress, timers);
        emit(takeDue(progress, hasExpired, context), out);
        if (hasExpired) {
            backlog.clear(timers);
            detectors.clear();
            progressOfKey.clear();
            metrics.expiredKeys.inc();
        } else {
            keyTimers.awaitNext(progress, timers);
            progressOfKey.update(progress.saved());
        }
    }

    private KeyProgress progress() throws IOException {
        long[] saved = progressOfKey.value();
        return saved == null ? new KeyProgress() : KeyProgress.of(saved);
    }

    /** Gives the detector the rows that are due, or all if the key has expired, and returns the changes they confirm. */
    private List<ChangeAlert> takeDue(KeyProgress progress, boolean hasExpired, Context context) throws Exception {
        TimerService timers = context.timerService();
        boolean isEnd = hasExpired || timers.currentWatermark() == Backlog.END;
        long limit = isEnd ? Backlog.END : keyTimers.limit(progress, timers);
        List<Reading> due = backlog.takeUntil(limit, isEnd, progress, timers, stray -> {
            String problem =
                    "Its time lies far ahead of the rows that this key sent before and after it. Check its clock.";
            reject(Rejection.of(stray, Reason.EARLY, problem), context);
            metrics.addWaiting(-1);
        });
        metrics.addWaiting(-due.size());
        return detectors.take(due, row -> reject(row, context));
    }

    /** Each record gets the time of the row that confirmed its alert, not that of the timer. */
    private void emit(List<ChangeAlert> found, Collector<ChangeAlert> out) throws Exception {
        // A savepoint of release 1 may hold alerts that were waiting for a timer of their own.
        List<ChangeAlert> alerts = Lists.newArrayList(confirmed.get());
        if (!alerts.isEmpty()) {
            confirmed.clear();
        }
        alerts.addAll(found);
        for (ChangeAlert alert : alerts) {
            if (out instanceof TimestampedCollector<?> stamped) {
                stamped.setAbsoluteTimestamp(alert.confirmedTimestamp);
            }
            metrics.alerts.inc();
            out.collect(alert);
        }
    }

    private void reject(Rejection rejection, Context context) {
        metrics.reject(rejection.reason);
        context.output(REJECTED, rejection);
    }
}
