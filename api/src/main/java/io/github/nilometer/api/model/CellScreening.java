package io.github.nilometer.api.model;

/**
 * The optional ability of {@link Segments} to judge outliers cell by cell. Without it the engine judges whole rows, and
 * a spike in one of many series is easily lost among the others. It suits models whose series are independent.
 */
@FunctionalInterface
public interface CellScreening {
    /**
     * Takes the place of {@link Segments#score} while outliers are expected. With the outliers' rate ε and density g,
     * each cell's density f becomes (1 − ε) f + ε g. The following {@link Segments#absorb} skips no slot, and must itself
     * set aside the cells for which the second term is the larger.
     *
     * @param slots one more than the highest open slot
     * @param logDensity by slot, for the log density of the row
     * @param outlierChance by slot, for the posterior chance that the row has an outlier
     */
    void screen(
            Inputs inputs,
            Observation row,
            OutlierPrior outliers,
            int slots,
            double[] logDensity,
            double[] outlierChance);
}
