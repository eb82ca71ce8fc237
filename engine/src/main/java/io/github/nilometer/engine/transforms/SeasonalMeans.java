package io.github.nilometer.engine.transforms;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import java.time.LocalDate;
import java.util.function.ToIntFunction;

/**
 * Subtracts the mean of the row's season: that of all rows after a preview, and otherwise that of the earlier rows. The
 * memory says whether there was a preview, and then holds the count and the mean of each series and season.
 */
final class SeasonalMeans extends Offsets {
    private final int seasons;
    private final boolean isByDate;
    private int lastNewYear = Integer.MIN_VALUE;

    private final ToIntFunction<RowPosition> season;

    private SeasonalMeans(int series, int seasons, boolean isByDate, ToIntFunction<RowPosition> season) {
        super(1 + 2 * series * seasons);
        this.isByDate = isByDate;
        this.seasons = seasons;
        this.season = season;
    }

    static SeasonalMeans byStep(int series, int period) {
        return new SeasonalMeans(series, period, false, position -> Math.floorMod(position.step(), period));
    }

    static SeasonalMeans byDate(String id, int series, int seasons, ToIntFunction<LocalDate> season) {
        return new SeasonalMeans(series, seasons, true, position -> {
            RowTime time = position.time();
            if (time == null) {
                throw new ConfigurationException(
                        "the transform %s needs the row's date, and it has none. Use a time column of dates, or period-means:period=N."
                                .formatted(id));
            }
            return season.applyAsInt(time.local().toLocalDate());
        });
    }

    /** Returns the year if this is its first day, which is what a plain year stands for. */
    private static int newYear(RowPosition position) {
        RowTime time = position.time();
        return time != null && time.local().getDayOfYear() == 1 ? time.local().getYear() : Integer.MIN_VALUE;
    }

    private int place(int series, RowPosition position) {
        return 1 + 2 * (series * seasons + season.applyAsInt(position));
    }

    @Override
    double offset(int series, RowPosition position) {
        if (isByDate && newYear(position) == lastNewYear + 1) {
            throw new ConfigurationException(
                    "means by month or weekday need dates, and these rows are years. Use a time column of dates, or period-means:period=N.");
        }
        int place = place(series, position);
        return memory[place] == 0 ? Double.NaN : memory[place + 1];
    }

    @Override
    public void learn(int series, double value, RowPosition position) {
        lastNewYear = isByDate ? newYear(position) : lastNewYear;
        if (memory[0] == 0 && !Double.isNaN(value)) {
            int place = place(series, position);
            memory[place]++;
            memory[place + 1] += (value - memory[place + 1]) / memory[place];
        }
    }

    @Override
    public boolean wantsPreview() {
        return true;
    }

    @Override
    public void endPreview() {
        memory[0] = 1;
    }
}
