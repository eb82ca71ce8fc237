package io.github.nilometer.api.model;

/** What outliers make of the cells of one row. It is valid during one call. The host implements it. */
public interface OutlierPrior {
    /** Returns the prior chance that a single cell is an outlier. */
    double outlierRate();

    /** Returns the density that an outlier gives a series' value. It is positive unless the value is missing. */
    double outlierDensity(int series);
}
