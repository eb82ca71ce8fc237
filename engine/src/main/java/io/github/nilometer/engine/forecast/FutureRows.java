package io.github.nilometer.engine.forecast;

import io.github.nilometer.api.data.RowPosition;
import java.util.BitSet;
import java.util.List;

/** What is known of the rows ahead: their positions, their exogenous values in the models' units, and which of those are stand-ins. */
public record FutureRows(List<RowPosition> positions, List<double[]> exogenous, List<BitSet> missing) {
    int horizon() {
        return positions.size();
    }
}
