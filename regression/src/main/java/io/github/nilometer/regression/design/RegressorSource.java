package io.github.nilometer.regression.design;

import io.github.nilometer.api.model.Inputs;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Where a regressor's values come from. Equal sources give equal values. */
public interface RegressorSource {
    /** Returns the highest lag that it reads. */
    default int lags() {
        return 0;
    }

    /** Returns whether all slots now see the same value. */
    default boolean isUniform(SlotScales scales) {
        return false;
    }

    /** Returns the value as one slot sees it. */
    double value(Inputs inputs, SlotScales scales, int slot);

    /** Returns the values by slot: in the buffer, or in another array that the caller must not change. */
    double[] values(Inputs inputs, SlotScales scales, int slots, double[] buffer);

    /** The constant 1. */
    enum Intercept implements RegressorSource {
        INSTANCE;

        @Override
        public double value(Inputs inputs, SlotScales scales, int slot) {
            return 1;
        }

        @Override
        public double[] values(Inputs inputs, SlotScales scales, int slots, double[] buffer) {
            return scales.ones;
        }

        @Override
        public boolean isUniform(SlotScales scales) {
            return true;
        }
    }

    /** The rows since the segment began. */
    enum Elapsed implements RegressorSource {
        INSTANCE;

        @Override
        public double value(Inputs inputs, SlotScales scales, int slot) {
            return scales.age(slot) + inputs.rowsAhead();
        }

        @Override
        public double[] values(Inputs inputs, SlotScales scales, int slots, double[] buffer) {
            scales.ages(buffer, slots);
            return buffer;
        }
    }

    /** A function of the rows since the segment began. */
    record OfElapsed(DoubleUnaryOperator function) implements RegressorSource {
        @Override
        public double value(Inputs inputs, SlotScales scales, int slot) {
            return function.applyAsDouble(Elapsed.INSTANCE.value(inputs, scales, slot));
        }

        @Override
        public double[] values(Inputs inputs, SlotScales scales, int slots, double[] buffer) {
            for (int slot = 0; slot < slots; slot++) {
                buffer[slot] = function.applyAsDouble(scales.age(slot));
            }
            return buffer;
        }
    }

    /** A function of the inputs, the same for all slots. */
    record OfInputs(int lags, ToDoubleFunction<Inputs> function) implements RegressorSource {
        @Override
        public double value(Inputs inputs, SlotScales scales, int slot) {
            return function.applyAsDouble(inputs);
        }

        @Override
        public boolean isUniform(SlotScales scales) {
            return true;
        }

        @Override
        public double[] values(Inputs inputs, SlotScales scales, int slots, double[] buffer) {
            Arrays.fill(buffer, 0, slots, function.applyAsDouble(inputs));
            return buffer;
        }
    }

    /** Another series' standardised value in the same row, or each slot's stand-in for it. */
    record Parent(int series) implements RegressorSource {
        @Override
        public boolean isUniform(SlotScales scales) {
            return scales.areUnit() && scales.standIns[series] == null;
        }

        @Override
        public double value(Inputs inputs, SlotScales scales, int slot) {
            double[] standIn = scales.standIns[series];
            return standIn == null ? scales.standardised(series, scales.sameRow[series], slot) : standIn[slot];
        }

        @Override
        public double[] values(Inputs inputs, SlotScales scales, int slots, double[] buffer) {
            double[] standIn = scales.standIns[series];
            if (standIn == null) {
                scales.standardise(series, scales.sameRow[series], buffer, slots);
            }
            return standIn == null ? buffer : standIn;
        }
    }

    /** A sum of standardised values from one earlier row. */
    final class Lagged implements RegressorSource {
        private final int lag;
        private final int[] members;

        public Lagged(int lag, int... members) {
            this.lag = lag;
            this.members = members.clone();
        }

        @Override
        public int lags() {
            return lag;
        }

        @Override
        public boolean isUniform(SlotScales scales) {
            return scales.areUnit();
        }

        @Override
        public double value(Inputs inputs, SlotScales scales, int slot) {
            double sum = 0;
            for (int series : members) {
                sum += scales.standardised(series, inputs.lagged(lag, series), slot);
            }
            return sum;
        }

        @Override
        public double[] values(Inputs inputs, SlotScales scales, int slots, double[] buffer) {
            if (scales.areUnit() || members.length == 0) {
                Arrays.fill(buffer, 0, slots, value(inputs, scales, 0));
            } else {
                scales.standardiseSum(inputs, lag, members, buffer, slots);
            }
            return buffer;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Lagged that && lag == that.lag && Arrays.equals(members, that.members);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(members) + lag;
        }
    }
}
