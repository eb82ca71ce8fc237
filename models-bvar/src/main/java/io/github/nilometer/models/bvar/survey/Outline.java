package io.github.nilometer.models.bvar.survey;

import java.util.ArrayList;
import java.util.List;

/**
 * A quick least-squares fit of flat and sloping pieces. Each break must explain a sum of squares of at least the price,
 * and each slope half of it. It only serves to tell a series' noise from its changes.
 */
final class Outline {
    private static final int SHORTEST = 3;

    /** The search for breaks starts within blocks of this many points, which keeps its cost linear. */
    private static final int BLOCK = 128;

    /** A plain step is this many times the noise on its two sides. */
    private static final double PLAIN = 3;

    private final LineSums sums;
    private final double price;

    /** The first point of each piece, and then the number of points. */
    final List<Integer> bounds;

    private Outline(LineSums sums, double price, List<Integer> bounds) {
        this.sums = sums;
        this.price = price;
        this.bounds = bounds;
    }

    /** Finds the breaks by binary segmentation. */
    static Outline of(LineSums sums, double price) {
        Outline outline = new Outline(sums, price, new ArrayList<>(List.of(0)));
        int n = sums.points.size();
        int blocks = Math.max(1, n / BLOCK);
        for (int block = 0; block < blocks; block++) {
            outline.split(block * BLOCK, block == blocks - 1 ? n : (block + 1) * BLOCK);
        }
        return outline.atPrice(price);
    }

    private void split(int from, int to) {
        int best = bestBreak(from, to);
        // At half the price, since the two ends of a short pulse pay only together.
        if (best > 0 && gain(from, best, to) > price / 2) {
            split(from, best);
            split(best, to);
        } else {
            bounds.add(to);
        }
    }

    private int bestBreak(int from, int to) {
        int best = -1;
        double most = Double.NEGATIVE_INFINITY;
        for (int at = from + SHORTEST; at <= to - SHORTEST; at++) {
            double explained = sums.explained(from, at, price / 2) + sums.explained(at, to, price / 2);
            if (explained > most) {
                most = explained;
                best = at;
            }
        }
        return best;
    }

    private double gain(int from, int at, int to) {
        return sums.explained(from, at, price / 2)
                + sums.explained(at, to, price / 2)
                - sums.explained(from, to, price / 2);
    }

    /** Returns the outline that is left at a higher price, with each break moved to its best place. */
    Outline atPrice(double higher) {
        Outline coarser = new Outline(sums, higher, new ArrayList<>(bounds));
        coarser.dropWeakBreaks();
        for (int i = 1; i <= coarser.breaks(); i++) {
            coarser.bounds.set(i, coarser.bestBreak(coarser.bounds.get(i - 1), coarser.bounds.get(i + 1)));
        }
        coarser.dropWeakBreaks();
        return coarser;
    }

    private void dropWeakBreaks() {
        List<Double> gains = new ArrayList<>();
        for (int i = 0; i < bounds.size(); i++) {
            gains.add(gain(i));
        }
        while (true) {
            int weakest = 0;
            for (int i = 1; i <= breaks(); i++) {
                weakest = gains.get(i) < gains.get(weakest) ? i : weakest;
            }
            if (!(gains.get(weakest) < price)) {
                return;
            }
            bounds.remove(weakest);
            gains.remove(weakest);
            gains.set(weakest - 1, gain(weakest - 1));
            gains.set(weakest, gain(weakest));
        }
    }

    private double gain(int i) {
        return i == 0 || i > breaks()
                ? Double.POSITIVE_INFINITY
                : gain(bounds.get(i - 1), bounds.get(i), bounds.get(i + 1));
    }

    double price() {
        return price;
    }

    int breaks() {
        return bounds.size() - 2;
    }

    private double slope(int piece) {
        return sums.slope(bounds.get(piece), bounds.get(piece + 1), price / 2);
    }

    int slopes() {
        int count = 0;
        for (int piece = 0; piece <= breaks(); piece++) {
            count += slope(piece) == 0 ? 0 : 1;
        }
        return count;
    }

    double[] residuals() {
        Points points = sums.points;
        double[] residuals = new double[points.size()];
        for (int piece = 0; piece <= breaks(); piece++) {
            int to = bounds.get(piece + 1);
            double slope = slope(piece);
            double intercept = sums.intercept(bounds.get(piece), to, slope);
            for (int i = bounds.get(piece); i < to; i++) {
                residuals[i] = points.values[i] - intercept - slope * points.rows[i];
            }
        }
        return residuals;
    }

    Outline withoutBreaks() {
        return new Outline(sums, price, List.of(0, sums.points.size()));
    }

    /** Returns the outline with only the plain steps: the lines lie far apart there, and the values jump at once. */
    Outline plainSteps() {
        double[] residuals = residuals();
        List<Integer> kept = new ArrayList<>();
        for (int i = 0; i < bounds.size(); i++) {
            if (i == 0 || i > breaks() || isPlainStep(i, residuals)) {
                kept.add(bounds.get(i));
            }
        }
        return new Outline(sums, price, kept);
    }

    private boolean isPlainStep(int i, double[] residuals) {
        int at = bounds.get(i);
        Points points = sums.points;
        double jump = points.values[at]
                - points.values[at - 1]
                - (slope(i - 1) + slope(i)) / 2 * (points.rows[at] - points.rows[at - 1]);
        double gap = jump - (residuals[at] - residuals[at - 1]);
        double noise = deviation(residuals, bounds.get(i - 1), bounds.get(i + 1));
        return Math.abs(gap) > PLAIN * noise && jump / gap > 1.0 / 3;
    }

    /** Counts the breaks beside a slope that are no plain steps, and that gain less than a multiple of the price. */
    int bendsBelow(double multiple) {
        double[] residuals = residuals();
        int count = 0;
        for (int i = 1; i <= breaks(); i++) {
            boolean bends = slope(i - 1) != 0 || slope(i) != 0;
            count += bends && gain(i) < multiple * price && !isPlainStep(i, residuals) ? 1 : 0;
        }
        return count;
    }

    static double deviation(double[] residuals, int from, int to) {
        double squares = 0;
        for (int i = from; i < to; i++) {
            squares += residuals[i] * residuals[i];
        }
        return Math.sqrt(squares / (to - from));
    }
}
