package io.github.nilometer.regression.design;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.regression.kernel.SlotArrays;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each slot's frame of reference: the row at which it opened, and the centre and spread of each series then. */
public final class SlotScales {
    public final double[] ones;
    /** The rows absorbed so far. */
    public long rows;

    /** Under conditional noise: the row in hand, and by series and slot what stands in for a value, or else null. */
    public final double[] sameRow;

    public final double[] @Nullable [] standIns;

    private final double[] zeros;
    private final double[] born;
    private final double[][] centre;
    private final double[][] spread;
    private final double[][] inverseSpread;
    private final double[][] logSpread;
    // Until a slot opens at another scale, loops take short cuts and the series share constant arrays.
    private boolean unit = true;

    public SlotScales(int series, double[] zeros, double[] ones) {
        this.ones = ones;
        this.zeros = zeros;
        born = zeros.clone();
        sameRow = new double[series];
        standIns = new double[series][];
        centre = forEverySeries(zeros, series);
        logSpread = forEverySeries(zeros, series);
        spread = forEverySeries(ones, series);
        inverseSpread = forEverySeries(ones, series);
    }

    private static double[][] forEverySeries(double[] values, int series) {
        double[][] arrays = new double[series][];
        Arrays.fill(arrays, values);
        return arrays;
    }

    private void leaveUnit() {
        unit = false;
        for (int s = 0; s < centre.length; s++) {
            centre[s] = zeros.clone();
            logSpread[s] = zeros.clone();
            spread[s] = ones.clone();
            inverseSpread[s] = ones.clone();
        }
    }

    public void open(int slot, Scale now) {
        born[slot] = (double) rows;
        for (int s = 0; s < centre.length; s++) {
            double middle = now.centre(s);
            double width = now.spread(s);
            if (unit && (middle != 0 || width != 1)) {
                leaveUnit();
            }
            if (!unit) {
                centre[s][slot] = middle;
                setSpread(s, slot, width);
            }
        }
    }

    private void setSpread(int series, int slot, double width) {
        spread[series][slot] = width;
        inverseSpread[series][slot] = 1 / width;
        logSpread[series][slot] = Math.log(width);
    }

    public boolean areUnit() {
        return unit;
    }

    /** Takes up the scalars of saved scales, before their arrays. */
    public void resume(long rowsAbsorbed, boolean allUnit) {
        rows = rowsAbsorbed;
        if (!allUnit) {
            leaveUnit();
        }
    }

    public void collect(List<double[]> state) {
        state.add(born);
        if (!unit) {
            Collections.addAll(state, centre);
            Collections.addAll(state, spread);
        }
    }

    /** Works out what follows from the arrays of {@link #collect}, once they are filled. */
    public void derive() {
        for (int s = 0; s < spread.length && !unit; s++) {
            for (int slot = 0; slot < born.length; slot++) {
                setSpread(s, slot, spread[s][slot]);
            }
        }
    }

    public double age(int slot) {
        return (double) rows - born[slot];
    }

    void ages(double[] out, int n) {
        double now = (double) rows;
        double[] opened = born;
        for (int i = 0; i < n; i++) {
            out[i] = now - opened[i];
        }
    }

    public double spread(int series, int slot) {
        return spread[series][slot];
    }

    double standardised(int series, double value, int slot) {
        return unit ? value : (value - centre[series][slot]) * inverseSpread[series][slot];
    }

    public double unstandardised(int series, double value, int slot) {
        return centre[series][slot] + spread[series][slot] * value;
    }

    public void standardise(int series, double value, double[] out, int n) {
        if (unit) {
            Arrays.fill(out, 0, n, value);
        } else {
            addOne(zeros, series, value, out, n);
        }
    }

    /** Writes the sum of some series' standardised values at a lag. */
    void standardiseSum(Inputs inputs, int lag, int[] members, double[] out, int n) {
        double[] sum = zeros;
        int j = 0;
        for (; j + 2 <= members.length; j += 2) {
            addTwo(
                    sum,
                    members[j],
                    inputs.lagged(lag, members[j]),
                    members[j + 1],
                    inputs.lagged(lag, members[j + 1]),
                    out,
                    n);
            sum = out;
        }
        if (j < members.length) {
            addOne(sum, members[j], inputs.lagged(lag, members[j]), out, n);
        }
    }

    private void addTwo(double[] start, int first, double value0, int second, double value1, double[] out, int n) {
        double[] middle0 = centre[first];
        double[] inverse0 = inverseSpread[first];
        double[] middle1 = centre[second];
        double[] inverse1 = inverseSpread[second];
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + (value0 - middle0[i]) * inverse0[i] + (value1 - middle1[i]) * inverse1[i];
        }
    }

    private void addOne(double[] start, int series, double value, double[] out, int n) {
        double[] middle = centre[series];
        double[] inverse = inverseSpread[series];
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + (value - middle[i]) * inverse[i];
        }
    }

    /** Returns the weighted sum of standardised means, in the units of the values. */
    public double mix(int series, double[] weights, double[] means, double[] scratch, int n) {
        if (unit) {
            return SlotArrays.weightedSum(weights, means, n);
        }
        SlotArrays.addProduct(centre[series], spread[series], means, scratch, n);
        return SlotArrays.weightedSum(weights, scratch, n);
    }

    /** Turns log densities of standardised values into those of the row itself. */
    public void addJacobian(Observation row, double[] logDensity, int n) {
        for (int s = 0; s < logSpread.length && !unit; s++) {
            if (!row.isMissing(s)) {
                SlotArrays.addMultiple(logDensity, -1, logSpread[s], n);
            }
        }
    }
}
