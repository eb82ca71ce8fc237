package io.github.nilometer.models.counts;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.numerics.LogMath;
import java.util.List;
import java.util.random.RandomGenerator;

/** One segment's distribution for a row of independent counts, each a mixture. */
record CountPredictive(List<List<Component>> bySeries, List<FirstCount> firsts, double trials)
        implements PosteriorPredictive {
    /** A component with b = 0 has seen nothing, and predicts as {@link FirstCount} does. */
    record Component(double weight, CountLaw law, double a, double b) {}

    @Override
    public double logDensity(Observation row) {
        double total = 0;
        for (int series = 0; series < bySeries.size(); series++) {
            total += row.isMissing(series) ? 0 : logChance(series, row.value(series));
        }
        return total;
    }

    private double logChance(int series, double count) {
        double sum = LogMath.LOG_ZERO;
        for (Component part : bySeries.get(series)) {
            if (count >= 0) {
                double log = part.b() == 0
                        ? firsts.get(series).logChance(count)
                        : part.law().logChance(count, trials, part.a(), part.b());
                sum = LogMath.add(sum, Math.log(part.weight()) + log);
            }
        }
        return sum;
    }

    @Override
    public double mean(int series) {
        double mean = 0;
        for (Component part : bySeries.get(series)) {
            mean += part.weight()
                    * (part.b() == 0 ? firsts.get(series).median() : part.law().mean(trials, part.a(), part.b()));
        }
        return mean;
    }

    @Override
    public double cumulative(int series, double value) {
        if (value < 0 || value > 1e150) {
            return value < 0 ? 0 : 1;
        }
        double count = Math.floor(value);
        double chance = 0;
        for (Component part : bySeries.get(series)) {
            chance += part.weight()
                    * (part.b() == 0
                            ? firsts.get(series).cumulative(count)
                            : part.law().cumulative(count, trials, part.a(), part.b()));
        }
        return Math.min(1, chance);
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        for (int series = 0; series < bySeries.size(); series++) {
            List<Component> parts = bySeries.get(series);
            int chosen = 0;
            for (double left = random.nextDouble() - parts.get(0).weight(); left > 0 && chosen + 1 < parts.size(); ) {
                left -= parts.get(++chosen).weight();
            }
            Component part = parts.get(chosen);
            row[series] = part.b() == 0
                    ? firsts.get(series).sample(random)
                    : part.law().sample(random, trials, part.a(), part.b());
        }
    }
}
