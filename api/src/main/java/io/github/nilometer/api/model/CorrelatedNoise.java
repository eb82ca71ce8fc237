package io.github.nilometer.api.model;

/**
 * What a segment's level, slope and noise do not tell of a series whose noise has memory. Its level is then less sure
 * than its number of values suggests, but a sudden jump at either end is plainer. All values are in the model's units.
 *
 * @param levelError the standard error of the level at the middle row
 * @param slopeError the standard error of the slope, or 0 if there is none
 * @param stepNoise the standard deviation of a one-step error
 * @param opening where the series stood as the segment began
 * @param openingError the standard error of that
 * @param closing where the series stands at the segment's end
 * @param closingError the standard error of that
 */
public record CorrelatedNoise(
        double levelError,
        double slopeError,
        double stepNoise,
        double opening,
        double openingError,
        double closing,
        double closingError) {}
