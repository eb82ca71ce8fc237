package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a segment's own values say to people: each series' line, its correlation, and its offset from the others. */
final class SegmentDescription {
    private final NetworkModel model;
    private final SeriesRecord[] records;
    private final double[] values;
    private double age;

    private static final class SeriesRecord {
        final SeriesLine line = new SeriesLine();

        /** Of the value and that of the nearest parent. */
        final Moments pair = new Moments();

        /** Of the value less what the regression before the change makes of its parents. */
        final Moments departures = new Moments();

        /** The regression as the segment before left it. It learns nothing more. */
        final SiteRegression baseline;

        double offsetBefore;
        double floor;
        double drift;
        double spread;

        SeriesRecord(Site site) {
            baseline = new SiteRegression(site);
        }
    }

    SegmentDescription(NetworkModel model) {
        this.model = model;
        records = Arrays.stream(model.sites).map(SeriesRecord::new).toArray(SeriesRecord[]::new);
        values = new double[records.length];
    }

    void open(Scale now) {
        age = 0;
        for (int s = 0; s < records.length; s++) {
            SeriesRecord own = records[s];
            own.line.clear();
            own.pair.clear();
            own.departures.clear();
            own.baseline.restart(now);

            own.offsetBefore = 0;
            own.floor = model.leastVariance(now, s);
            own.drift = model.drift(now, s);
            own.spread = now.spread(s);
        }
    }

    void openAfter(SegmentDescription before, SiteMixture[] sites, Scale now) {
        open(now);
        SiteShifts shifts = before.shifts();
        for (int s = 0; s < records.length; s++) {
            records[s].baseline.copy(sites[s].likeliest());
            records[s].offsetBefore = before.records[s].offsetBefore + shifts.shift(s);
        }
    }

    void add(Observation row, double[] outlierChances) {
        for (int s : model.order) {
            values[s] = outlierChances[s] > 0.5 ? Double.NaN : row.value(s);
            if (!Double.isNaN(values[s])) {
                add(records[s], model.sites[s], values[s]);
            }
        }
    }

    private void add(SeriesRecord own, Site site, double value) {
        own.line.add(age, value);
        if (site.parents.length > 0 && !Double.isNaN(values[site.parents[0]])) {
            own.pair.add(value, values[site.parents[0]]);
        }
        double departure = own.baseline.awaitsLevel() ? Double.NaN : value - own.baseline.fitted(values);
        if (!Double.isNaN(departure)) {
            own.departures.add(departure, 0);
        }
    }

    void advance(int rows) {
        age += rows;
    }

    void summarise(double[] level, double[] slope, double[] noise) {
        for (int s = 0; s < records.length; s++) {
            SeriesLine line = records[s].line;
            level[s] = line.level(age);
            slope[s] = line.slope() == 0 ? Double.NaN : line.slope();
            noise[s] = line.noise();
        }
    }

    @Nullable
    CorrelatedNoise correlatedNoise(int series) {
        return records[series].line.correlatedNoise(age);
    }

    /** Writes the quantities in the order of {@link NetworkModel#quantities}. */
    void measure(SiteMixture[] sites, double[] measured, double[] errors) {
        SiteShifts shifts = shifts();
        int i = 0;
        for (int s = 0; s < records.length; s++) {
            SeriesRecord own = records[s];
            SiteRegression now = sites[s].likeliest();
            double count = own.line.count();
            double deviation = Math.sqrt(now.noiseVariance(own.floor) * model.sites[s].memory.stepVariance());
            if (count > 0) {
                measured[i] = own.offsetBefore + shifts.shift(s);
                errors[i] = Double.isFinite(shifts.error(s)) ? shifts.error(s) : deviation / Math.sqrt(count);
            }
            i++;
            if (model.sites[s].parents.length > 0) {
                if (own.pair.count > 3) {
                    // Twice the variance that normal values would give allows for heavier tails.
                    measured[i] = deviation;
                    errors[i] = deviation / Math.sqrt(Math.min(count, now.noiseRows()));
                    double correlation = own.pair.correlation();
                    double memory = own.line.memory();
                    double independent = (own.pair.count - 3) / SeriesLine.inflation(memory * memory);
                    measured[i + 1] = correlation;
                    errors[i + 1] = (1 - correlation * correlation) / Math.sqrt(independent) + 1 / independent;
                }
                i += 2;
            }
        }
    }

    private SiteShifts shifts() {
        double[] departures = new double[records.length];
        double[] precisions = new double[records.length];
        double[] spreads = new double[records.length];
        double[][] coefficients = new double[records.length][];
        for (int s = 0; s < records.length; s++) {
            values[s] = records[s].line.mean();
            spreads[s] = records[s].spread;
        }
        for (int s = 0; s < records.length; s++) {
            SeriesRecord own = records[s];
            double count = own.departures.count;
            coefficients[s] = own.baseline.coefficients();
            if (count > 0) {
                double noise = Math.max(own.baseline.noiseVariance(own.floor), own.departures.squaresU / count);
                departures[s] = own.departures.meanU;
                precisions[s] = 1
                        / (own.baseline.fitVariance(values, own.floor)
                                + noise * model.sites[s].memory.varianceOfMean(count)
                                + own.drift * age / 3);
            }
        }
        return new SiteShifts(model, coefficients, spreads, departures, precisions);
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(age);
        for (SeriesRecord own : records) {
            own.line.save(out);
            own.pair.save(out);
            own.departures.save(out);
            own.baseline.save(out);
            Numbers.write(out, new double[] {own.offsetBefore, own.floor, own.drift, own.spread});
        }
    }

    void restore(DataInput in) throws IOException {
        age = in.readDouble();
        for (SeriesRecord own : records) {
            own.line.restore(in);
            own.pair.restore(in);
            own.departures.restore(in);
            own.baseline.restore(in);

            own.offsetBefore = in.readDouble();
            own.floor = in.readDouble();
            own.drift = in.readDouble();
            own.spread = in.readDouble();
        }
    }
}
