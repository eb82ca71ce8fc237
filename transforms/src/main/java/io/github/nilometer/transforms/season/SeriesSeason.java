package io.github.nilometer.transforms.season;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.transforms.season.fit.CalendarPeriod;
import io.github.nilometer.transforms.season.fit.Form;
import io.github.nilometer.transforms.season.fit.Period;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.follow.CycleFollower;
import io.github.nilometer.transforms.season.follow.Expectation;
import io.github.nilometer.transforms.season.follow.FollowerStart;
import io.github.nilometer.transforms.season.follow.Following;
import io.github.nilometer.transforms.season.follow.Moment;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the cycles out of one series. Without a sample to start from, it keeps its first rows and fits them again as
 * they grow, and its values count as missing until it has seen two cycles.
 */
final class SeriesSeason {
    /** The first rows are kept until they span this many of the longest cycle. */
    private static final double CYCLES_KEPT = 5;

    private static final int MOST_ROWS_KEPT = 1 << 15;

    private final List<Period> periods;
    private final Following following;
    private final boolean needsClock;
    private Form form;
    private @Nullable FirstRows firstRows = new FirstRows();
    private @Nullable CycleFollower follower;
    private IdlePhases idle;
    private Moment last = new Moment(0, Double.NaN);

    // The host asks about each row several times.
    private @Nullable RowPosition asked;
    private Expectation answer = Expectation.NOTHING;

    SeriesSeason(List<Period> periods, Form form, Following following, IdlePhases idle) {
        this.idle = idle;
        this.periods = periods;
        this.form = form;
        this.following = following;
        needsClock = periods.stream().anyMatch(CalendarPeriod.class::isInstance);
    }

    /** Fits the cycles to a sample, whose rows it will be given next. */
    void start(Sample sample, int series, Readings rows) {
        FollowerStart start = new FollowerStart(rows, periods, form, following, sample.looksAhead());
        if (sample.overview().rowsPerValue() > 1) {
            start.withOverview(Readings.of(sample.overview(), series));
        }
        follower = start.atFirstRow().orElse(null);
        firstRows = follower == null ? firstRows : null;
    }

    Expectation expect(RowPosition position) {
        if (!position.equals(asked)) {
            Moment moment = moment(position);
            answer = follower == null || (needsClock && Double.isNaN(moment.clock()))
                    ? Expectation.NOTHING
                    : follower.expect(moment);
            asked = position;
        }
        return answer;
    }

    /** A row with no time, such as one that is forecast after irregular times, comes at the usual pace. */
    private Moment moment(RowPosition position) {
        RowTime time = position.time();
        double pace = follower == null ? Double.NaN : follower.secondsPerStep();
        return new Moment(
                position.step(),
                time != null ? time.localSeconds() : last.clock() + pace * (double) (position.step() - last.step()));
    }

    double apply(double value, RowPosition position) {
        if (needsClock && position.time() == null && Double.isNaN(last.clock())) {
            throw new ConfigurationException(
                    "A cycle of the calendar needs dates or times, and the rows have none. Name the time column, or give the period in rows, as in season:period=24.");
        }
        return follower == null || isIdle(value, position)
                ? Double.NaN
                : expect(position).apply(form.apply(value));
    }

    private boolean isIdle(double value, RowPosition position) {
        return value == 0 && idle.contains(moment(position));
    }

    double undo(double transformed, RowPosition position) {
        return idle.contains(moment(position)) ? 0 : form.undo(expect(position).undo(transformed));
    }

    double logJacobian(double value, RowPosition position) {
        Expectation expected = expect(position);
        return form.logJacobian(value) + (expected.width() == 1 ? 0 : expected.logJacobian(form.apply(value)));
    }

    double undoLevel(double level) {
        return form.undo(level);
    }

    void learn(double value, RowPosition position) {
        Moment moment = moment(position);
        if (Double.isNaN(value) || isIdle(value, position) || (needsClock && Double.isNaN(moment.clock()))) {
            return;
        }
        if (follower != null) {
            follower.learn(moment, form.apply(value), expect(position));
        }
        last = moment;
        asked = null;
        if (firstRows != null && firstRows.add(moment, value)) {
            refit(firstRows);
        }
    }

    private void refit(FirstRows kept) {
        Readings rows = kept.readings();
        follower = new FollowerStart(rows, periods, form, following, false)
                .afterLastRow()
                .orElse(follower);
        if ((rows.size() >= MOST_ROWS_KEPT && follower != null)
                || periods.stream().allMatch(period -> rows.cycles(period) >= CYCLES_KEPT)) {
            firstRows = null;
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(form.softening());
        out.writeLong(last.step());
        out.writeDouble(last.clock());
        out.writeBoolean(firstRows != null);
        if (firstRows != null) {
            firstRows.save(out);
        }
        out.writeBoolean(follower != null);
        if (follower != null) {
            follower.save(out, periods);
        }
        idle.save(out, periods);
    }

    void restore(DataInput in) throws IOException {
        form = new Form(in.readDouble());
        last = new Moment(in.readLong(), in.readDouble());
        firstRows = in.readBoolean() ? FirstRows.read(in) : null;
        follower = in.readBoolean() ? CycleFollower.read(in, periods, following) : null;
        idle = IdlePhases.read(in, periods);
        asked = null;
    }
}
