package io.github.nilometer.engine.outcome;

import io.github.nilometer.engine.result.SelfCheck;
import io.github.nilometer.engine.segmentation.ErrorCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Words the self-check. A misfit is told only if it is both large enough to matter and far beyond chance. */
final class SelfChecks {
    /** In standard errors. It is high since there are four tests for each series. */
    private static final double BEYOND_CHANCE = 4;

    private enum Misfit {
        NARROW(
                "The errors of %s are smaller than the models allow for: %.0f%% lie in the central half of their predictions."
                        + " Small changes may be missed. Try a smaller --min-change, or --transform difference on a smooth series."),
        WIDE(
                "The errors of %s are larger than the models say: only %.0f%% lie in the central half of their predictions."
                        + " Confidences are too high. Try --preset forecast, or --transform difference."),
        TAILS(
                "The errors of %s have heavier tails than the models say: %.0f%% lie beyond the central 98%% of their"
                        + " predictions. Some changes may be bursts of noise. Try --transform log, or a higher --outliers rate."),
        MEMORY(
                "Neighbouring errors of %s have a correlation of %.2f, which the models do not expect. Some changes may be"
                        + " a cycle or slow noise. Try --transform season, --transform difference, or --preset forecast.");

        private final String sentences;

        Misfit(String sentences) {
            this.sentences = sentences;
        }
    }

    private SelfChecks() {}

    /** Takes the share of each series' values that the models expect to be outliers. */
    static SelfCheck of(List<ErrorCounts> counts, List<String> names, double outlierRate) {
        List<SelfCheck.Errors> figures =
                counts.stream().map(ErrorCounts::figures).toList();
        List<String> warnings = new ArrayList<>();
        for (Misfit misfit : Misfit.values()) {
            List<Integer> affected = new ArrayList<>();
            for (int series = 0; series < figures.size(); series++) {
                if (shows(misfit, figures.get(series), counts.get(series).pairs(), outlierRate)) {
                    affected.add(series);
                }
            }
            if (!affected.isEmpty()) {
                int first = affected.get(0);
                String others = affected.size() == 1 ? "" : " (and of " + (affected.size() - 1) + " more series)";
                warnings.add(String.format(
                        Locale.ROOT, misfit.sentences, names.get(first) + others, figure(misfit, figures.get(first))));
            }
        }
        return new SelfCheck(figures, warnings);
    }

    private static double figure(Misfit misfit, SelfCheck.Errors errors) {
        return switch (misfit) {
            case NARROW, WIDE -> 100 * errors.central();
            case TAILS -> 100 * errors.extreme();
            case MEMORY -> errors.autocorrelation();
        };
    }

    private static boolean shows(Misfit misfit, SelfCheck.Errors errors, double pairs, double outlierRate) {
        double extreme = ErrorCounts.EXTREME + outlierRate;
        double central = 0.5 * (1 - outlierRate);
        return switch (misfit) {
            // Errors of half, and of one and a half times, the stated size have these shares.
            case NARROW -> errors.central() > 0.82 && isRare(errors.central(), 0.5, errors.checked());
            case WIDE -> errors.central() < 0.7 * central && isRare(errors.central(), central, errors.checked());
            case TAILS -> errors.extreme() > 2 * extreme && isRare(errors.extreme(), extreme, errors.checked());
            // Errors far below what the models allow for fake no changes, whatever their pattern.
            case MEMORY ->
                !(errors.central() > 0.7)
                        && errors.autocorrelation() > Math.max(0.25, BEYOND_CHANCE * Math.PI / 2 / Math.sqrt(pairs));
        };
    }

    /** By the binomial likelihood ratio, which holds for rare events too. */
    private static boolean isRare(double share, double expected, long count) {
        double divergence = (share > 0 ? share * Math.log(share / expected) : 0)
                + (share < 1 ? (1 - share) * Math.log((1 - share) / (1 - expected)) : 0);
        return 2 * (double) count * divergence > BEYOND_CHANCE * BEYOND_CHANCE;
    }
}
