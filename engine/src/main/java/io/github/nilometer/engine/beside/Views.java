package io.github.nilometer.engine.beside;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.Inputs;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.OutlierPrior;
import io.github.nilometer.api.model.Scale;

/** What the host hands to a model, as one share of the series sees it. */
final class Views {
    private Views() {}

    record OfRow(Observation all, Share share) implements Observation {
        @Override
        public int size() {
            return share.series.length;
        }

        @Override
        public double value(int own) {
            return all.value(share.series[own]);
        }
    }

    record OfInputs(Inputs all, Share share) implements Inputs {
        @Override
        public double lagged(int lag, int own) {
            return all.lagged(lag, share.series[own]);
        }

        @Override
        public double exogenous(int column) {
            return all.exogenous(share.columns[column]);
        }

        @Override
        public boolean isExogenousMissing(int column) {
            return all.isExogenousMissing(share.columns[column]);
        }

        @Override
        public int rowsAhead() {
            return all.rowsAhead();
        }

        @Override
        public Scale scale() {
            return new OfScale(all.scale(), share);
        }

        @Override
        public RowPosition position() {
            return all.position();
        }
    }

    record OfScale(Scale all, Share share) implements Scale {
        @Override
        public double centre(int own) {
            return all.centre(share.series[own]);
        }

        @Override
        public double spread(int own) {
            return all.spread(share.series[own]);
        }

        @Override
        public double smallestChange(int own) {
            return all.smallestChange(share.series[own]);
        }

        @Override
        public double resolution(int own) {
            return all.resolution(share.series[own]);
        }
    }

    record OfOutliers(OutlierPrior all, Share share) implements OutlierPrior {
        @Override
        public double outlierRate() {
            return all.outlierRate();
        }

        @Override
        public double outlierDensity(int own) {
            return all.outlierDensity(share.series[own]);
        }
    }
}
