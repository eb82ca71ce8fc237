package io.github.nilometer.regression.conjugate;

import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.kernel.Scratch;
import io.github.nilometer.regression.kernel.SkippedSlots;
import io.github.nilometer.regression.kernel.SlotArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The sizes of one {@link LinearPosterior}, and the scratch arrays of one of its {@link Batch}es. */
final class Workspace extends Scratch {
    final boolean learning;
    /** Whether blocks learn from a row as they score it. They then keep nothing of it but their means. */
    final boolean onePass;
    /** How many traces a covariance keeps: one per prior variance, when learning. */
    final int traces;

    final SkippedSlots skipped;
    final double[] zeros;
    /** The regressors of the block in hand. Each is one of the buffers, or a constant array. */
    final double[][] regressors;

    final double[][] buffers;
    /** The regressors of the block in hand, if all slots see the same. */
    final double[] uniform;
    /** F x of the block last updated. */
    final double[][] gain;
    /** In one pass: the predictive variance of the block in hand, and the residuals of the equation in hand. */
    final double[] variance;

    final Residuals residuals;
    final DensityTerms density;
    /** Under pooling: w − B'x of the equation in hand. */
    final double[][] reduced;

    private final Map<Double, double[]> constants;

    Workspace(Design design, int capacity, boolean learning, boolean onePass) {
        this(design, capacity, learning, onePass, new SkippedSlots(capacity), new HashMap<>());
    }

    /** Makes further scratch arrays for the same posterior. */
    Workspace(Design design, Workspace main) {
        this(design, main.capacity, main.learning, main.onePass, main.skipped, main.constants);
    }

    private Workspace(
            Design design,
            int capacity,
            boolean learning,
            boolean onePass,
            SkippedSlots skipped,
            Map<Double, double[]> constants) {
        super(capacity);
        this.learning = learning;
        this.onePass = onePass;
        this.skipped = skipped;
        this.constants = constants;
        traces = learning ? design.prior.variances.length : 0;
        zeros = constant(0);
        buffers = arrays(design.widest());
        regressors = buffers.clone();
        uniform = new double[buffers.length];
        gain = arrays(design.widest());
        variance = array();
        residuals = new Residuals(capacity, design.pooledPriorMeans.length);
        density = new DensityTerms(design, capacity, zeros, constant(0.5));
        reduced = arrays(design.pooledPriorMeans.length);
    }

    /** Returns an array with one value in every slot, which nobody may change. Tasks must not call it. */
    double[] constant(double value) {
        double[] array = constants.get(value);
        if (array == null) {
            array = SlotArrays.filled(capacity, value);
            constants.put(value, array);
        }
        return array;
    }

    /** Copies all slots of the arrays that one part lists into those that another lists. */
    void copy(Consumer<List<double[]>> from, Consumer<List<double[]>> to) {
        List<double[]> sources = new ArrayList<>();
        List<double[]> targets = new ArrayList<>();
        from.accept(sources);
        to.accept(targets);
        SlotArrays.copy(sources, targets, capacity);
    }
}
