package io.github.nilometer.engine;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.engine.forecast.FutureRows;
import io.github.nilometer.engine.forecast.Support;
import io.github.nilometer.engine.prepare.BadCell;
import io.github.nilometer.engine.prepare.Scaler;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Decides whether the models can take a row, before anything has changed. */
final class Admission {
    /** With an outlier rate no row is refused, and these rows are enough to show a model that does not fit the scale. */
    private static final int ROWS_TO_DIAGNOSE = 100;

    private final Support support;
    private final int count;
    private final boolean refuses;

    Admission(int series, double outlierRate) {
        refuses = outlierRate == 0;
        count = series;
        support = new Support(series);
    }

    /**
     * Returns a transformed row, without the values that lack an exogenous cell which they need.
     *
     * @throws BadCell if the models cannot take it
     */
    double[] admit(Run run, double[] cells, double[] transformed, RowPosition position) {
        if (run.windows != null) {
            return transformed;
        }
        double[] usable = run.needs.withoutUnsupported(transformed);

        for (int series = 0; series < count; series++) {
            String refusal = run.needs.refusal(series, usable[series]);
            if (refusal != null && !position.isAbsent()) {
                throw BadCell.of(position.index(), series, usable[series], usable[series] != cells[series], refusal);
            }
            if (refusal != null) {
                // The zero that stands for an absent row is nobody's mistake.
                usable = usable.clone();
                usable[series] = Double.NaN;
            }
        }
        if (!position.isAbsent()
                && !run.isWarmingUp()
                && run.filter.rows() >= run.filter.firstRow()
                && (refuses || run.filter.rows() < ROWS_TO_DIAGNOSE)) {
            checkSupport(run, cells, usable, position);
        }
        return usable;
    }

    private void checkSupport(Run run, double[] cells, double[] usable, RowPosition position) {
        Scaler scaler = run.setup.scaler;

        if (!support.isExtreme(usable)) {
            return;
        }
        double[] values = new double[count];
        Arrays.setAll(values, series -> scaler.units().toModel(series, usable[series]));
        FutureRows next = Forecasts.rows(run, List.of(position), List.of(cells));
        if (Support.allows(run.filter, scaler.now(), next, values)) {
            support.allowed(usable);
            return;
        }
        int culprit = IntStream.range(0, values.length)
                .filter(series -> !Support.allows(run.filter, scaler.now(), next, only(values, series)))
                .findFirst()
                .orElse(0);
        boolean scaled = values[culprit] != usable[culprit];
        String unscale =
                "If a model takes only some values, such as positive ones, set the scale to 'none', or let the model declare its domain.";
        if (refuses) {
            throw BadCell.of(
                    position.index(),
                    culprit,
                    cells[culprit],
                    false,
                    scaled
                            ? "is impossible under every model once it is standardised. " + unscale
                            : "is impossible under every model. Correct the row, add a model that allows it, or set an outlier rate.");
        }
        if (scaled) {
            run.setup.findings.note(
                    "Some standardised values are impossible under every model, and so count as outliers. " + unscale);
        }
    }

    private static double[] only(double[] values, int kept) {
        return IntStream.range(0, values.length)
                .mapToDouble(series -> series == kept ? values[series] : Double.NaN)
                .toArray();
    }
}
