package io.github.nilometer.engine.survey;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.data.ValueRange;
import io.github.nilometer.engine.clock.Clock;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.prepare.GuardedTransform;
import io.github.nilometer.engine.prepare.Transforms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** A sample in memory, as some transforms have left it. */
public final class HeldSample implements Sample {
    private final Evidence evidence;
    private final Clock clock;
    private final List<HeldRow> rows;
    private final int series;
    private final int rowsPerValue;
    /** The series that are no longer the input's. */
    private final BitSet transformed;

    HeldSample(Evidence evidence, Clock clock, List<HeldRow> rows, int series, int rowsPerValue, BitSet transformed) {
        this.evidence = evidence;
        this.clock = clock;
        this.rows = rows;
        this.series = series;
        this.rowsPerValue = rowsPerValue;
        this.transformed = transformed;
    }

    /**
     * Returns it as one more transform leaves it.
     *
     * @param strict whether a refusal throws {@link BadCell}, or else makes the row missing
     */
    HeldSample through(GuardedTransform transform, boolean strict) {
        Transforms alone = new Transforms(List.of(transform), series);
        List<HeldRow> after = HeldRow.all(alone.over(visitor -> rows.forEach(row -> {
            try {
                visitor.visit(row.cells(), row.position());
            } catch (BadCell refused) {
                if (strict) {
                    throw refused;
                }
                double[] blank = row.cells().clone();
                Arrays.fill(blank, 0, series, Double.NaN);
                visitor.visit(blank, row.position());
            }
        })));
        BitSet changed = (BitSet) transformed.clone();
        for (int row = 0; row < rows.size() && changed.cardinality() < series; row++) {
            for (int column = 0; column < series; column++) {
                if (Double.compare(value(row, column), after.get(row).cells()[column]) != 0) {
                    changed.set(column);
                }
            }
        }
        return new HeldSample(evidence, clock, after, series, rowsPerValue, changed);
    }

    @Override
    public int rows() {
        return rows.size();
    }

    @Override
    public int series() {
        return series;
    }

    @Override
    public RowPosition position(int row) {
        return rows.get(row).position();
    }

    @Override
    public double value(int row, int column) {
        return rows.get(row).cells()[Objects.checkIndex(column, series)];
    }

    @Override
    public double exogenous(int row, int column) {
        return rows.get(row).cells()[series + column];
    }

    @Override
    public boolean isLive() {
        return evidence.isLive;
    }

    @Override
    public boolean looksAhead() {
        return evidence.looksAhead;
    }

    @Override
    public int rowsPerValue() {
        return rowsPerValue;
    }

    @Override
    public Sample overview() {
        if (evidence.overview == null || rowsPerValue > 1) {
            return this;
        }
        Overview overview = evidence.overview.get();
        List<HeldRow> blocks = overview.blocks().stream()
                .map(block -> new HeldRow(block.cells(), clock.relativeTo(position(0), block.position())))
                .toList();
        return new HeldSample(evidence, clock, blocks, series, overview.blockRows(), new BitSet());
    }

    @Override
    public ValueRange range(int column) {
        ValueRange own = Sample.super.range(column);
        if (evidence.overview == null || transformed.get(column)) {
            return own;
        }
        ValueRange all = evidence.overview.get().range(column);
        return new ValueRange(
                Math.min(own.least(), all.least()),
                Math.max(own.greatest(), all.greatest()),
                own.isWhole() && all.isWhole());
    }
}
