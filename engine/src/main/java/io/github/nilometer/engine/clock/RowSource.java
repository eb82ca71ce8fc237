package io.github.nilometer.engine.clock;

import io.github.nilometer.api.data.RowPosition;

/** Rows that can be read several times. */
@FunctionalInterface
public interface RowSource {
    /** Gives each row in order. The visitor must not change the array, and may keep it. */
    void forEach(Visitor visitor);

    /** Takes one row. */
    @FunctionalInterface
    interface Visitor {
        /** Takes the row's series and then its exogenous cells. */
        void visit(double[] cells, RowPosition position);
    }
}
