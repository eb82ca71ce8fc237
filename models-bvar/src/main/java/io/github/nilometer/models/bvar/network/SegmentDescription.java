package io.github.nilometer.models.bvar.network;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** What a segment's own values say to people: each series' line, its correlation, and its offset from the others. */
final class SegmentDescription {
    /** A line is described as sloping if its slope is this many standard errors. */
    private static final double CLEAR = 3.5;

    private final NetworkModel model;
    private final SeriesRecord[] records;
    private final double[] values;
    private double age;

    private static final class SeriesRecord {
        /** Of the row and the value. */
        final Moments line = new Moments();

        /** Of the value and that of the nearest parent. */
        final Moments pair = new Moments();

        /** Of the value less what the regression before the change makes of its parents. */
        final Moments departures = new Moments();

        /** Of the step from the last value. */
        final Moments steps = new Moments();

        /** The regression as the segment before left it. It learns nothing more. */
        final SiteRegression baseline;

        double last;
        double offsetBefore;
        double floor;
        double drift;
        double spread;

        SeriesRecord(Site site) {
            baseline = new SiteRegression(site);
        }

        List<Moments> moments() {
            return List.of(line, pair, departures, steps);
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
            own.moments().forEach(Moments::clear);
            own.baseline.restart(now);
            own.last = 0;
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
        if (own.line.count > 0) {
            own.steps.add(value - own.last, 0);
        }
        own.last = value;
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
            Moments line = records[s].line;
            level[s] = line.count > 0 ? line.meanV : Double.NaN;
            noise[s] = line.count > 1 ? Math.sqrt(line.squaresV / (line.count - 1)) : Double.NaN;
            if (line.count > 3) {
                double rise = line.products / line.squaresU;
                double variance = Math.max(0, line.squaresV - rise * line.products) / (line.count - 2);
                if (rise * line.products > CLEAR * CLEAR * variance * inflation(memory(records[s], variance))) {
                    level[s] += rise * ((age - 1) / 2 - line.meanU);
                    slope[s] = rise;
                    noise[s] = Math.sqrt(variance);
                }
            }
        }
    }

    /** Returns the correlation φ of neighbouring values with this variance, whose steps have the variance 2 σ² (1 − φ). */
    private static double memory(SeriesRecord own, double variance) {
        double memory = 1 - own.steps.squaresU / own.steps.count / (2 * variance);
        return memory > 0 ? Math.min(memory, 1 - 1 / own.line.count) : 0;
    }

    /** Returns by what factor AR(1) errors raise the variance of a mean. */
    private static double inflation(double memory) {
        return (1 + memory) / (1 - memory);
    }

    /** Writes the quantities in the order of {@link NetworkModel#quantities}. */
    void measure(SiteMixture[] sites, double[] measured, double[] errors) {
        SiteShifts shifts = shifts();
        int i = 0;
        for (int s = 0; s < records.length; s++) {
            SeriesRecord own = records[s];
            SiteRegression now = sites[s].likeliest();
            double count = own.line.count;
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
                    double memory = memory(own, own.line.squaresV / count);
                    double independent = (own.pair.count - 3) / inflation(memory * memory);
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
            values[s] = records[s].line.meanV;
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
            for (Moments moments : own.moments()) {
                moments.save(out);
            }
            own.baseline.save(out);
            Numbers.write(out, new double[] {own.last, own.offsetBefore, own.floor, own.drift, own.spread});
        }
    }

    void restore(DataInput in) throws IOException {
        age = in.readDouble();
        for (SeriesRecord own : records) {
            for (Moments moments : own.moments()) {
                moments.restore(in);
            }
            own.baseline.restore(in);
            own.last = in.readDouble();
            own.offsetBefore = in.readDouble();
            own.floor = in.readDouble();
            own.drift = in.readDouble();
            own.spread = in.readDouble();
        }
    }
}
