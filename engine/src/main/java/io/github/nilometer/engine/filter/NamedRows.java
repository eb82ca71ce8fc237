package io.github.nilometer.engine.filter;

import io.github.nilometer.engine.path.Certainty;
import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentStart;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.recursion.RunLengthDistribution;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The rows that a result of the filter may yet name, however far back they lie. */
final class NamedRows {
    private final LongConsumer visitor;
    private final Set<MapSegment> visited = Collections.newSetFromMap(new IdentityHashMap<>());

    private NamedRows(LongConsumer visitor) {
        this.visitor = visitor;
    }

    /** Visits the starts of all hypotheses and of the segments on their paths, their intervals, and the outliers. */
    static void forEach(Filter filter, LongConsumer visitor) {
        NamedRows rows = new NamedRows(visitor);
        for (long opening = 0; opening < 3; opening++) {
            visitor.accept(filter.firstRow() + opening);
        }
        for (SegmentStart start : filter.starts) {
            rows.visit(start);
        }
        for (ModelFilter model : filter.models) {
            for (RunLengthDistribution runs : model.runLengths) {
                for (int slot = 0; slot < model.slots.extent; slot++) {
                    if (model.slots.isOpen(slot)) {
                        rows.visit(runs.start(slot));
                    }
                }
            }
        }
        if (filter.hasStarted() && filter.options.keepsPath()) {
            filter.path.outliers(filter.rows()).forEach(outlier -> visitor.accept(outlier.index()));
        }
    }

    private void visit(SegmentStart start) {
        visit(start.row, start.certainty);
        for (MapSegment segment = start.before; segment != null && visited.add(segment); segment = segment.before()) {
            visit(segment.start(), segment.certainty());
        }
    }

    private void visit(long start, @Nullable Certainty certainty) {
        visitor.accept(start);
        if (certainty != null) {
            visitor.accept(certainty.earliest());
            visitor.accept(certainty.latest());
        }
    }
}
