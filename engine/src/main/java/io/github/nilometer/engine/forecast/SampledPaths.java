package io.github.nilometer.engine.forecast;

import io.github.nilometer.engine.filter.Outlook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Seeded futures, advanced together one step at a time. Each takes its own draws as its lags and may meet changes, so
 * their spread carries the uncertainty of the rows between.
 */
final class SampledPaths {
    private static final int PATHS = 4000;
    private static final long SEED = 622;

    private final Outlook outlook;
    private final RandomGenerator random = new SplittableRandom(SEED);
    private final List<Future> futures = new ArrayList<>();
    private final int lags;
    private final double[] modelPriors;
    private int step = -1;

    private static final class Future {
        final int hazard;
        final double[][] rows;
        final FutureInputs inputs;
        Outlook.Candidate segment;
        int firstStep;

        Future(Outlook outlook, FutureRows ahead, int hazard, Outlook.Candidate segment) {
            this.hazard = hazard;
            this.segment = segment;
            rows = new double[ahead.horizon()][];
            inputs = new FutureInputs(outlook, ahead, rows);
        }
    }

    SampledPaths(Outlook outlook, FutureRows ahead, int lags) {
        this.outlook = outlook;
        this.lags = lags;
        modelPriors = outlook.fresh().stream()
                .mapToDouble(Outlook.Candidate::modelPrior)
                .toArray();
        // Systematic sampling gives each hypothesis its share of the paths, to within one.
        double owed = 0.5;
        for (Outlook.Candidate candidate : outlook.running()) {
            for (int hazard = 0; hazard < outlook.hazards(); hazard++) {
                for (owed += PATHS * candidate.chance(hazard); owed >= 1; owed--) {
                    futures.add(new Future(outlook, ahead, hazard, candidate));
                }
            }
        }
        while (futures.size() < PATHS && outlook.running().isEmpty()) {
            futures.add(new Future(outlook, ahead, futures.size() % outlook.hazards(), freshSegment()));
        }
    }

    /** Draws the next row of every future. */
    void advance() {
        step++;
        for (Future future : futures) {
            long length = future.segment.length() + step - future.firstStep;
            if (length > 0 && random.nextDouble() < outlook.hazard(future.hazard, length)) {
                future.segment = freshSegment();
                future.firstStep = step;
            }
            // A row that no lag reaches any more is reused.
            double[] row = step > lags ? future.rows[step - lags - 1] : new double[outlook.series()];
            future.segment.predict(future.inputs.at(step, future.firstStep)).sample(random, row);
            for (int series = 0; series < row.length; series++) {
                row[series] = FutureInputs.bounded(row[series]);
            }
            future.rows[step] = row;
        }
    }

    private Outlook.Candidate freshSegment() {
        double left = random.nextDouble() * Arrays.stream(modelPriors).sum();
        int model = 0;
        for (; model < modelPriors.length - 1 && left >= modelPriors[model]; model++) {
            left -= modelPriors[model];
        }
        return outlook.fresh().get(model);
    }

    /** Returns the lower and upper ends of a series' central interval at the current step. */
    double[] interval(int series, double tail) {
        double[] draws = new double[futures.size()];
        Arrays.setAll(draws, i -> futures.get(i).rows[step][series]);
        Arrays.sort(draws);
        int outside = (int) (tail * draws.length);
        return new double[] {draws[outside], draws[draws.length - 1 - outside]};
    }
}
