package io.github.nilometer.engine.forecast;

import io.github.nilometer.api.data.RowPosition;
import java.util.List;

/** What is known of the rows ahead: their positions, and their exogenous values in the models' units. */
public record FutureRows(List<RowPosition> positions, List<double[]> exogenous) {
    int horizon() {
        return positions.size();
    }
}
