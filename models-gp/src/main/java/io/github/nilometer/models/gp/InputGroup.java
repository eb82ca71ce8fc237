package io.github.nilometer.models.gp;

import org.jspecify.annotations.Nullable;

/**
 * Consecutive series with the same inputs. They share one factor. A series that misses a row which others have takes a
 * copy of its own, until that row has left the window.
 */
final class InputGroup {
    private final Layout layout;
    private final int first;
    private final int tangentCount;
    private final Covariances covariances;
    private final SeriesFit[] fits;
    private final Factor shared;
    private final @Nullable Factor[] own;
    private final int[] rowsOnOwn;
    private final Gains sharedGains;
    private final Gains ownGains;

    InputGroup(Layout layout, int first, Covariances covariances, SeriesFit[] fits) {
        this.layout = layout;
        this.first = first;
        this.covariances = covariances;
        this.fits = fits;
        tangentCount = covariances.varianceTangents.length;
        shared = new Factor(layout, tangentCount);
        own = new Factor[layout.inputGroup()];
        rowsOnOwn = new int[layout.inputGroup()];
        sharedGains = new Gains(layout.window());
        ownGains = new Gains(layout.window());
    }

    /** Fills in these series' part of a projection, whose point and depth are set. */
    void project(Projection out) {
        Gains common = solve(shared, out, sharedGains);
        for (int i = 0; i < own.length; i++) {
            Factor factor = own[i];
            Gains gains = factor != null && rowsOnOwn[i] > 0 ? solve(factor, out, ownGains) : common;
            int series = first + i;
            fits[series].data.project(gains, out.depth, out.data[series]);
            fits[series].ones.project(gains, out.depth, out.ones[series]);
            System.arraycopy(gains.variance, 0, out.variance[series], 0, out.depth + 1);
        }
    }

    private Gains solve(Factor factor, Projection query, Gains scratch) {
        if (query.rowsAhead == 0 && factor.isSteady()) {
            return factor.value().gains;
        }
        covariances.evaluate(query.point, query.rowsAhead, query.depth);
        factor.solve(covariances, query.depth, scratch);
        return scratch;
    }

    /** Adds a row in front of {@code rows} others. Fits may be left stale while more rows are to come at once. */
    void add(double[] point, double[] row, int rows, boolean refit) {
        boolean anyPresent = false;
        for (int i = 0; i < own.length; i++) {
            anyPresent |= !Double.isNaN(row[first + i]);
        }
        if (anyPresent) {
            covariances.evaluate(point, 0, rows);
            covariances.differentiate();
            separateSeriesWithGaps(row);
        }
        shared.add(covariances, anyPresent);
        for (int i = 0; i < own.length; i++) {
            double value = row[first + i];
            Factor factor = own[i];
            if (factor != null && rowsOnOwn[i] > 0) {
                factor.add(covariances, !Double.isNaN(value));
                rowsOnOwn[i]--;
            } else {
                factor = shared;
            }
            fits[first + i].add(value, factor, rows);
            if (refit) {
                fits[first + i].refit(factor, rows + 1);
            }
        }
        covariances.expire();
    }

    private void separateSeriesWithGaps(double[] row) {
        for (int i = 0; i < own.length; i++) {
            if (Double.isNaN(row[first + i])) {
                if (rowsOnOwn[i] == 0) {
                    Factor factor = own[i] == null ? new Factor(layout, tangentCount) : own[i];
                    factor.copy(shared);
                    own[i] = factor;
                }
                rowsOnOwn[i] = layout.window() + 1;
            }
        }
    }
}
