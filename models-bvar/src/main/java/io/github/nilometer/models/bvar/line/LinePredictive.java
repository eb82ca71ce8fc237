package io.github.nilometer.models.bvar.line;

import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.PosteriorPredictive;
import java.util.List;
import java.util.random.RandomGenerator;

/** A segment's predictive: for each series, a mixture of its forms' Student t distributions. */
record LinePredictive(List<List<StudentComponent>> bySeries) implements PosteriorPredictive {
    @Override
    public double logDensity(Observation row) {
        double total = 0;
        for (int series = 0; series < bySeries.size(); series++) {
            total += row.isMissing(series) ? 0 : logDensity(bySeries.get(series), row.value(series));
        }
        return total;
    }

    private static double logDensity(List<StudentComponent> forms, double value) {
        double shift = Double.NEGATIVE_INFINITY;
        for (StudentComponent form : forms) {
            shift = Math.max(shift, form.logDensity(value));
        }
        double sum = 0;
        for (StudentComponent form : forms) {
            sum += form.weight() * Math.exp(form.logDensity(value) - shift);
        }
        return shift == Double.NEGATIVE_INFINITY ? shift : shift + Math.log(sum);
    }

    @Override
    public double mean(int series) {
        double sum = 0;
        for (StudentComponent form : bySeries.get(series)) {
            sum += form.weight() * form.mean();
        }
        return sum;
    }

    @Override
    public double cumulative(int series, double value) {
        double sum = 0;
        for (StudentComponent form : bySeries.get(series)) {
            sum += form.weight() * form.cumulative(value);
        }
        return Math.min(1, sum);
    }

    @Override
    public void sample(RandomGenerator random, double[] row) {
        for (int series = 0; series < bySeries.size(); series++) {
            row[series] = choose(bySeries.get(series), random.nextDouble()).sample(random);
        }
    }

    private static StudentComponent choose(List<StudentComponent> forms, double uniform) {
        double left = uniform;
        for (StudentComponent form : forms) {
            left -= form.weight();
            if (left < 0) {
                return form;
            }
        }
        return forms.get(0);
    }
}
