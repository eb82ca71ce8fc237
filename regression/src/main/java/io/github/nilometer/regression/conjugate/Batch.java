package io.github.nilometer.regression.conjugate;

import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.SlotScales;
import io.github.nilometer.regression.kernel.CachePreloader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Blocks that one thread takes in turn, with scratch arrays and density terms of their own. */
final class Batch {
    final Workspace work;
    final NoisePosterior noise;
    final PooledCoefficients.@Nullable Part pool;

    private final List<RegressionBlock> blocks = new ArrayList<>();
    /** By block, its pattern. */
    private final List<MissingPattern> patterns = new ArrayList<>();

    private final List<Equation> equations = new ArrayList<>();
    private final CachePreloader preloader = new CachePreloader();

    Batch(Workspace work, NoisePosterior noise, PooledCoefficients.@Nullable Part pool) {
        this.work = work;
        this.noise = noise;
        this.pool = pool;
    }

    void clear() {
        blocks.clear();
        patterns.clear();
        equations.clear();
        preloader.clear();
    }

    void add(MissingPattern pattern, RegressionBlock block) {
        block.use(work);
        blocks.add(block);
        patterns.add(pattern);
        equations.addAll(block.equations);
        preloader.add(block.arrays());
    }

    void open(int slot, Prior prior) {
        for (int b = 0; b < blocks.size(); b++) {
            blocks.get(b).open(slot, prior);
        }
    }

    /** Scores the blocks, whose density terms have begun. Each first opens the given slot, unless that is negative. */
    void score(Inputs inputs, Observation row, int slot, Prior prior, int n) {
        if (pool != null) {
            pool.beginRow(n);
        }
        preloader.beginRow();
        for (int b = 0; b < blocks.size(); b++) {
            RegressionBlock block = blocks.get(b);
            MissingPattern pattern = patterns.get(b);
            preloader.load(b, n);
            if (slot >= 0) {
                block.open(slot, prior);
            }
            block.score(inputs, row, pattern, this, n);
            if (b == blocks.size() - 1 || !patterns.get(b + 1).equals(pattern)) {
                noise.endCells(pattern, work.density, n);
            }
        }
        preloader.endRow();
    }

    void mixMeans(SlotScales scales, double[] weights, double[] means, int n) {
        for (int e = 0; e < equations.size(); e++) {
            Equation equation = equations.get(e);
            means[equation.series] = scales.mix(equation.series, weights, equation.marginalMean, work.first, n);
        }
    }

    /** Runs backwards, since the blocks scored last are still in the cache, and the next row starts at the front. */
    void absorb(int n) {
        for (int b = blocks.size() - 1; b >= 0; b--) {
            if (patterns.get(b).present) {
                preloader.load(b, n);
                blocks.get(b).absorb(noise, n);
            }
        }
    }
}
