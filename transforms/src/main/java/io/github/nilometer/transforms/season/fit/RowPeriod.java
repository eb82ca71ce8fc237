package io.github.nilometer.transforms.season.fit;

import java.math.BigDecimal;
import java.util.List;

/** A cycle of a number of rows, whole or not. Absent rows count. */
public record RowPeriod(double rows) implements Period {
    @Override
    public double turns(long step, double clock) {
        return step / rows;
    }

    @Override
    public double steps(double secondsPerStep) {
        return rows;
    }

    @Override
    public List<Integer> divisions() {
        return List.of();
    }

    @Override
    public int mostKnots() {
        return 1440;
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(rows).stripTrailingZeros().toPlainString();
    }
}
