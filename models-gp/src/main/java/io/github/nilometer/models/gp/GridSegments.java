package io.github.nilometer.models.gp;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.numerics.LogMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Segments that each draw a point of a {@link Grid}: one Gaussian process per point, and a posterior per slot. */
final class GridSegments implements AbleSegments {
    private final Grid grid;
    private final GpSegments[] parts;
    private final double[] partValues;
    private Parameters centre;

    // By slot, then by point: the posterior, and what it would be after the row just scored. Logs are kept too, so
    // that a point whose weight underflows can come back.
    private double[][] logWeights = {};
    private double[][] weights = {};
    private double[][] nextLogWeights = {};
    private double[][] nextWeights = {};

    /** Scratch space by slot. */
    private double[] bySlot = {};

    GridSegments(GpModel model) {
        grid = model.grid();
        centre = model.parameters();
        parts = grid.around(centre).stream()
                .map(point -> new GpSegments(model, point))
                .toArray(GpSegments[]::new);
        partValues = new double[model.layout().series()];
    }

    @Override
    public void reserve(int capacity) {
        for (GpSegments part : parts) {
            part.reserve(capacity);
        }
        logWeights = grown(logWeights, capacity);
        weights = grown(weights, capacity);
        nextLogWeights = grown(nextLogWeights, capacity);
        nextWeights = grown(nextWeights, capacity);
        bySlot = new double[weights.length];
    }

    private double[][] grown(double[][] old, int capacity) {
        double[][] grown = new double[Math.max(capacity, old.length)][];
        Arrays.setAll(grown, slot -> slot < old.length ? old[slot] : new double[parts.length]);
        return grown;
    }

    @Override
    public void open(int slot, Scale now) {
        for (GpSegments part : parts) {
            part.open(slot, now);
        }
        Arrays.fill(logWeights[slot], -Math.log(parts.length));
        Arrays.fill(weights[slot], 1.0 / parts.length);
    }

    @Override
    public void close(int slot) {
        for (GpSegments part : parts) {
            part.close(slot);
        }
    }

    @Override
    public void score(Inputs inputs, Observation row, int slots, double[] logDensity) {
        for (int point = 0; point < parts.length; point++) {
            parts[point].score(inputs, row, slots, bySlot);
            for (int slot = 0; slot < slots; slot++) {
                nextLogWeights[slot][point] = logWeights[slot][point] + bySlot[slot];
            }
        }
        boolean missing = row.presentCount() == 0;
        for (int slot = 0; slot < slots; slot++) {
            System.arraycopy(nextLogWeights[slot], 0, nextWeights[slot], 0, parts.length);
            logDensity[slot] = missing ? 0 : LogMath.normalise(nextWeights[slot]);
            for (int point = 0; point < parts.length; point++) {
                nextLogWeights[slot][point] -= logDensity[slot];
            }
        }
    }

    @Override
    public void mixMeans(double[] slotWeights, double[] means) {
        Arrays.fill(means, 0);
        int slots = Math.min(slotWeights.length, bySlot.length);
        for (int point = 0; point < parts.length; point++) {
            for (int slot = 0; slot < slots; slot++) {
                bySlot[slot] = slotWeights[slot] * weights[slot][point];
            }
            parts[point].mixMeans(bySlot, partValues);
            for (int series = 0; series < partValues.length; series++) {
                means[series] += partValues[series];
            }
        }
    }

    @Override
    public void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip) {
        if (!parts[0].skips(skip) && row.presentCount() > 0) {
            double[][] spare = logWeights;
            logWeights = nextLogWeights;
            nextLogWeights = spare;
            spare = weights;
            weights = nextWeights;
            nextWeights = spare;
        }
        for (GpSegments part : parts) {
            part.absorb(inputs, row, skip);
        }
    }

    @Override
    public PosteriorPredictive predict(int slot, Inputs inputs) {
        PosteriorPredictive[] predictives = new PosteriorPredictive[parts.length];
        Arrays.setAll(predictives, point -> parts[point].predict(slot, inputs));
        return new MixturePredictive(predictives, logWeights[slot], weights[slot]);
    }

    @Override
    public void summarise(int slot, double[] level, double[] slope, double[] noise) {
        Arrays.fill(noise, 0);
        for (int point = 0; point < parts.length; point++) {
            parts[point].summarise(slot, level, slope, partValues);
            for (int series = 0; series < partValues.length; series++) {
                noise[series] += weights[slot][point] * partValues[series];
            }
        }
    }

    @Override
    public List<Hyperparameter> hyperparameters() {
        return centre.describe();
    }

    @Override
    public void enable() {
        for (GpSegments part : parts) {
            part.enable();
        }
    }

    /** The grid moves with the logs of its centre, so the gradient is the posterior mean of the points' gradients. */
    @Override
    public void differentiate(int slots, double[][] gradient) {
        for (int parameter = 0; parameter < centre.size(); parameter++) {
            for (int slot = 0; slot < slots; slot++) {
                double mean = 0;
                for (int point = 0; point < parts.length; point++) {
                    mean += weights[slot][point] * parts[point].gradient(parameter)[slot];
                }
                gradient[parameter][slot] = mean;
            }
        }
    }

    @Override
    public void set(double[] values) {
        centre = centre.with(values);
        List<Parameters> points = grid.around(centre);
        for (int point = 0; point < parts.length; point++) {
            parts[point].set(points.get(point));
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        centre.save(out);
        for (GpSegments part : parts) {
            part.save(out);
        }
        for (int slot = 0; slot < weights.length; slot++) {
            if (parts[0].isOpen(slot)) {
                Doubles.write(out, logWeights[slot], weights[slot]);
            }
        }
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        centre = centre.read(in);
        for (GpSegments part : parts) {
            part.restore(in, version);
        }
        for (int slot = 0; slot < weights.length; slot++) {
            if (parts[0].isOpen(slot)) {
                Doubles.read(in, logWeights[slot], weights[slot]);
            }
        }
    }
}
