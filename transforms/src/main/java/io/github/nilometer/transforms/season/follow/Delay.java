package io.github.nilometer.transforms.season.follow;

import io.github.nilometer.transforms.season.fit.CycleFit;
import io.github.nilometer.transforms.season.fit.Profile;
import io.github.nilometer.transforms.season.fit.Readings;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Chooses the delay from which a cycle's shifted form is made. For a wave any delay gives the same form. A sharp shape
 * is described well only near the delay itself, so that is the shift that the sample shows, if it shows one.
 */
final class Delay {
    private static final int MOST_TRIALS = 288;

    private Delay() {}

    /** Returns the delay in rows, which is negative for a cycle that comes earlier. */
    static double of(CycleFit fit, Readings rows) {
        double perCycle = rows.valuesPerCycle(fit.period());
        // In a day that is an hour, by which clocks are most often wrong.
        double usual = Math.max(1, Math.rint(perCycle / 24));
        Profile before = fit.reference().profile();
        Profile after = fit.stretches().stream()
                .filter(stretch -> stretch.from() > fit.reference().from())
                .max(Comparator.comparingDouble(stretch -> distance(before, stretch.profile()) * stretch.size()))
                .map(CycleFit.Stretch::profile)
                .orElse(null);
        if (after == null) {
            return usual;
        }
        int points = Math.min(MOST_TRIALS, fit.phases().bins());
        double best = usual;
        double most = explained(before, after, usual / perCycle, points) + 0.02;
        double stride = Math.ceil(perCycle / MOST_TRIALS);
        for (double delay = stride; delay <= perCycle / 2; delay += stride) {
            for (double signed : new double[] {delay, -delay}) {
                double explained = explained(before, after, signed / perCycle, points);
                if (explained > most) {
                    most = explained;
                    best = signed;
                }
            }
        }
        return best;
    }

    private static double distance(Profile first, Profile second) {
        return IntStream.range(0, MOST_TRIALS)
                .mapToDouble(k -> Math.abs(first.at((k + 0.5) / MOST_TRIALS) - second.at((k + 0.5) / MOST_TRIALS)))
                .sum();
    }

    /** Returns the share of the later profile that a regression on the earlier and its delayed self explains. */
    private static double explained(Profile before, Profile after, double lag, int points) {
        double squares = 0;
        double lagged = 0;
        double withSelf = 0;
        double withDelayed = 0;
        double total = 0;
        for (int k = 0; k < points; k++) {
            double phase = (k + 0.5) / points;
            squares += before.at(phase) * before.at(phase);
            lagged += before.at(phase) * before.at(phase - lag);
            withSelf += after.at(phase) * before.at(phase);
            withDelayed += after.at(phase) * before.at(phase - lag);
            total += after.at(phase) * after.at(phase);
        }
        double correlation = lagged / squares;
        double further = withDelayed - correlation * withSelf;
        return Math.abs(correlation) > 0.995
                ? 0
                : (withSelf * withSelf + further * further / (1 - correlation * correlation)) / (squares * total);
    }
}
