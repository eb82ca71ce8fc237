package io.github.nilometer.engine.result;

import java.util.List;

/**
 * Whether the one-step errors look as the models say. If they do not, changes and confidences deserve less trust.
 *
 * @param series the figures of each series, in order; none if the detector keeps no segmentation
 * @param warnings one or two sentences for each kind of misfit, with what to try; none if all is well
 */
public record SelfCheck(List<Errors> series, List<String> warnings) {
    /** Copies the lists. */
    public SelfCheck {
        series = List.copyOf(series);
        warnings = List.copyOf(warnings);
    }

    /**
     * The errors of one series. A figure is NaN while nothing has been checked.
     *
     * @param checked how many values were placed within their prediction, which is one in eleven or fewer
     * @param central the share of those within the central half of their prediction, which should be 0.5
     * @param extreme the share beyond the central 98%, which should be 0.02 plus the outliers
     * @param autocorrelation that of neighbouring errors, from their signs, which should be 0
     */
    public record Errors(long checked, double central, double extreme, double autocorrelation) {}
}
