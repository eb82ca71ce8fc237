package io.github.nilometer.models.bvar;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.Segments;
import java.util.List;

/**
 * A model whose segments state their prior in the terms of the rows just before them. With d the root mean square of
 * the steps between those rows, an AR(1) process has correlation 1 − d² / (2 spread²), and the centre is its forecast:
 * the last value of a smooth series, and the usual centre of white noise. The spread may be d too. One prior then suits
 * a series however smooth it is and wherever it has wandered. Only earlier rows are used, so the predictive is a true one.
 *
 * @param rows how many rows before a segment count
 * @param bySteps whether the spread is d, and not the series' own
 */
record Anchored(Model model, int rows, boolean bySteps, int series) implements Model {
    static final Option<Integer> ANCHOR = Option.ofInt(
                    "anchor",
                    "Rows before a segment that centre its prior: the smoother they are, the nearer to the last value.")
            .atLeast(2)
            .atMost(10_000)
            .optional("the series' own centre and spread");
    static final Option<String> SPREAD = Option.ofChoice(
                    "anchor-spread",
                    "With an anchor, whether the prior's unit is the typical step in those rows, or the series' spread.",
                    "steps",
                    "series")
            .withDefault("steps");

    @Override
    public int lags() {
        return Math.max(model.lags(), rows);
    }

    @Override
    public List<Quantity> quantities() {
        return model.quantities();
    }

    @Override
    public boolean hasCompleteSummaries() {
        return model.hasCompleteSummaries();
    }

    @Override
    public List<Integer> parents(int series) {
        return model.parents(series);
    }

    @Override
    public long bytes(int slots) {
        return model.bytes(slots);
    }

    @Override
    public Segments createSegments() {
        return new AnchoredSegments(model.createSegments(), new Anchor(rows, bySteps, series));
    }
}
