package io.github.nilometer.flink;

import static io.github.nilometer.flink.Reading.UNKNOWN;

import com.google.common.collect.Lists;
import io.github.nilometer.flink.Leaps.Verdict;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimerService;

/**
 * The current key's rows that wait for their turn. They have one timer, at the earliest of them, and leave in batches,
 * so that a serialising backend reads and writes the detector once for all rows that are due.
 */
final class Backlog {
    static final String WAITING = "waiting";
    static final String LAST_TAKEN = "last-taken";

    /** The watermark at the end of the input. */
    static final long END = Long.MAX_VALUE;

    /** No time zone is this far ahead of the wall clock. */
    private static final long DAY = Duration.ofDays(1).toMillis();

    private final long disorder;
    private final ListState<Reading> waiting;
    private final ValueState<Long> earliest;
    private final ValueState<Long> lastTaken;

    Backlog(RuntimeContext runtime, long disorder) {
        this.disorder = disorder;
        waiting = runtime.getListState(waitingRows());
        earliest = runtime.getState(new ValueStateDescriptor<>("earliest-waiting", Types.LONG));
        lastTaken = runtime.getState(new ValueStateDescriptor<>(LAST_TAKEN, Types.LONG));
    }

    static ListStateDescriptor<Reading> waitingRows() {
        return new ListStateDescriptor<>(WAITING, Types.POJO(Reading.class));
    }

    private long lastTaken() throws IOException {
        return Objects.requireNonNullElse(lastTaken.value(), UNKNOWN);
    }

    boolean isLate(Reading reading) throws IOException {
        return reading.timestamp < lastTaken();
    }

    /** Returns whether the key has no row, taken or waiting. */
    boolean isUnused() throws Exception {
        return lastTaken() == UNKNOWN && !waiting.get().iterator().hasNext();
    }

    /** Returns the row with a numeric time read as the key's others are. It may show that those were no dates. */
    Reading settleTime(Reading reading, KeyProgress progress) throws Exception {
        long count = NumericTimes.count(reading);
        if (count == UNKNOWN) {
            return reading;
        }
        if (NumericTimes.isDate(reading) && !NumericTimes.isNear(count, progress.lastCount)) {
            progress.lastDate = count;
            return reading;
        }
        if (NumericTimes.isNear(count, progress.lastDate)) {
            recount(progress);
        }
        progress.lastCount = count;
        return NumericTimes.asCount(reading);
    }

    private void recount(KeyProgress progress) throws Exception {
        List<Reading> rows = Lists.newArrayList(waiting.get());
        rows.replaceAll(NumericTimes::asCount);
        waiting.update(rows);
        earliest.clear();
        if (progress.lastTakenCount != UNKNOWN) {
            lastTaken.update(progress.lastTakenCount);
        }
        progress.lastArrival = progress.lastDate;
        progress.lastDate = UNKNOWN;
        progress.usualStep = 0;
    }

    void add(Reading reading, KeyProgress progress, TimerService timers) throws Exception {
        waiting.add(reading);
        progress.arrive(reading.timestamp);
        Long timer = earliest.value();
        if (reading.timestamp <= timers.currentWatermark()) {
            awaitEnd(timers);
        } else if (timer == null || reading.timestamp < timer) {
            await(reading.timestamp, timers);
        }
    }

    /**
     * Removes the rows up to a time, and returns them in order. It stops at a leap that is still in doubt.
     *
     * @param isEnd whether no more rows will come
     */
    List<Reading> takeUntil(
            long limit, boolean isEnd, KeyProgress progress, TimerService timers, Consumer<Reading> strays)
            throws Exception {
        List<Reading> rows = Lists.newArrayList(waiting.get());
        if (rows.isEmpty()) {
            return rows;
        }
        rows.sort(Reading.ORDER);
        if (progress.lastArrival == UNKNOWN) {
            // Release 1 did not record arrivals.
            rows.forEach(row -> progress.arrive(row.timestamp));
        }
        Leaps leaps = new Leaps(progress, disorder);
        long now = timers.currentProcessingTime();
        long last = lastTaken();
        List<Reading> due = new ArrayList<>();
        List<Reading> rest = new ArrayList<>();
        for (int place = 0; place < rows.size(); place++) {
            Reading row = rows.get(place);
            boolean isDue = rest.isEmpty() && row.timestamp <= limit;
            // Before a row is due, another partition may still fill the gap, though not if it ends in the future.
            boolean canJudge = isDue || (last != UNKNOWN && last <= now && row.timestamp > now + DAY);
            Verdict verdict = canJudge ? leaps.judge(rows, place, last, isEnd) : Verdict.HOLD;
            if (verdict == Verdict.STRAY) {
                strays.accept(row);
            } else if (verdict == Verdict.TAKE && isDue) {
                leaps.learn(last, row.timestamp);
                last = row.timestamp;
                due.add(row);
            } else {
                rest.add(row);
            }
        }
        if (!due.isEmpty()) {
            lastTaken.update(last);
            progress.lastTakenCount = NumericTimes.count(due.get(due.size() - 1));
        }
        if (rest.size() < rows.size()) {
            waiting.update(rest);
        }
        awaitRest(rest, timers);
        return due;
    }

    /** A timer behind the watermark would fire at once, again and again, so such a row has none of its own. */
    private void awaitRest(List<Reading> rest, TimerService timers) throws IOException {
        earliest.clear();
        for (Reading row : rest) {
            if (row.timestamp > timers.currentWatermark()) {
                await(row.timestamp, timers);
                break;
            }
        }
        if (!rest.isEmpty() && rest.get(0).timestamp <= timers.currentWatermark()) {
            awaitEnd(timers);
        }
    }

    private void await(long timestamp, TimerService timers) throws IOException {
        earliest.update(timestamp);
        timers.registerEventTimeTimer(timestamp);
    }

    private static void awaitEnd(TimerService timers) {
        if (timers.currentWatermark() < END) {
            timers.registerEventTimeTimer(END);
        }
    }

    /** Forgets a key whose rows have all been taken. */
    void clear(TimerService timers) {
        earliest.clear();
        lastTaken.clear();
        timers.deleteEventTimeTimer(END);
    }
}
