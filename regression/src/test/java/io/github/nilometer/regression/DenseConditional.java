package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.model.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The reference for conditional noise, with one own lag. Each series keeps its whole design matrix, and every figure comes
 * from the normal equations of all its rows, solved with EJML.
 */
final class DenseConditional {
    private final Data data;
    private final Parents parents;
    private final Scale scale;
    private final Map<String, Double> prior;

    /** By series, the rows learned from: the regressors, and last the value. */
    private final List<List<double[]>> learned = new ArrayList<>();

    DenseConditional(Data data, Parents parents, Scale scale, Map<String, Double> prior) {
        this.data = data;
        this.parents = parents;
        this.scale = scale;
        this.prior = prior;
        Arrays.stream(parents.order()).forEach(s -> learned.add(new ArrayList<>()));
    }

    private double standardised(int t, int s) {
        return (data.values[t][s] - scale.centre(s)) / scale.spread(s);
    }

    /** Returns the regressors and the value of a cell. A parent that is not known takes its own mean. */
    private double[] equation(int t, int s, boolean[] unknown) {
        DoubleStream own = DoubleStream.of(1, data.exogenous[t], standardised(t - 1, s));
        DoubleStream ofParents = Arrays.stream(parents.of(s))
                .boxed()
                .flatMapToDouble(p ->
                        DoubleStream.of(standardised(t - 1, p), unknown[p] ? mean(t, p, unknown) : standardised(t, p)));
        return DoubleStream.concat(DoubleStream.concat(own, ofParents), DoubleStream.of(standardised(t, s)))
                .toArray();
    }

    private double mean(int t, int s, boolean[] unknown) {
        double[] equation = equation(t, s, unknown);
        DMatrixRMaj coefficients =
                fit(learned.get(s), equation.length - 1, prior).coefficients();
        return IntStream.range(0, equation.length - 1)
                .mapToDouble(j -> coefficients.get(j) * equation[j])
                .sum();
    }

    /** Returns the mean before any value of the row is known. */
    double mean(int t, int s) {
        boolean[] unknown = new boolean[learned.size()];
        Arrays.fill(unknown, true);
        return scale.centre(s) + scale.spread(s) * mean(t, s, unknown);
    }

    private record Fit(DMatrixRMaj coefficients, double logEvidence) {}

    private static Fit fit(List<double[]> rows, int size, Map<String, Double> prior) {
        double[] precisions = new double[size];
        Arrays.setAll(precisions, j -> 1 / prior.get(j < 3 ? "prior-variance" : "parent-variance"));
        DMatrixRMaj precision = CommonOps_DDRM.diag(precisions);
        double logPriorDeterminant = Math.log(CommonOps_DDRM.det(precision));
        DMatrixRMaj products = new DMatrixRMaj(size, 1);
        double squares = 0;
        for (double[] row : rows) {
            DMatrixRMaj x = new DMatrixRMaj(Arrays.copyOf(row, size));
            CommonOps_DDRM.multAddTransB(x, x, precision);
            CommonOps_DDRM.addEquals(products, row[size], x);
            squares += row[size] * row[size];
        }
        DMatrixRMaj coefficients = products.createLike();
        assertTrue(CommonOps_DDRM.solve(precision, products, coefficients));
        double a0 = prior.get("prior-shape");
        double b0 = prior.get("prior-scale");
        double a = a0 + rows.size() / 2.0;
        double b = b0 + (squares - CommonOps_DDRM.dot(coefficients, products)) / 2;
        return new Fit(
                coefficients,
                (logPriorDeterminant - Math.log(CommonOps_DDRM.det(precision)) - rows.size() * Math.log(2 * Math.PI))
                                / 2
                        + a0 * Math.log(b0)
                        - a * Math.log(b)
                        + Gamma.logGamma(a)
                        - Gamma.logGamma(a0));
    }

    /** Returns the ratio of the evidence with the row to that without it. */
    double logDensity(int t) {
        double sum = 0;
        for (int s = 0; s < learned.size(); s++) {
            if (!data.missing[t][s]) {
                List<double[]> more = new ArrayList<>(learned.get(s));
                more.add(equation(t, s, data.missing[t]));
                sum += logEvidence(more, s, prior) - logEvidence(learned.get(s), s, prior) - Math.log(scale.spread(s));
            }
        }
        return sum;
    }

    private double logEvidence(List<double[]> rows, int s, Map<String, Double> hyperparameters) {
        return fit(rows, 3 + 2 * parents.of(s).length, hyperparameters).logEvidence();
    }

    void learn(int t) {
        List<double[]> equations = IntStream.range(0, learned.size())
                .mapToObj(s -> equation(t, s, data.missing[t]))
                .toList();
        for (int s = 0; s < learned.size(); s++) {
            if (!data.missing[t][s]) {
                learned.get(s).add(equations.get(s));
            }
        }
    }

    /** Returns the central difference of the log evidence by the log of a hyperparameter. Stand-ins count as data. */
    double derivative(String key) {
        double step = 1e-4;
        double difference = 0;
        for (int sign : new int[] {1, -1}) {
            Map<String, Double> moved = new HashMap<>(prior);
            moved.put(key, prior.get(key) * Math.exp(sign * step));
            for (int s = 0; s < learned.size(); s++) {
                difference += sign * logEvidence(learned.get(s), s, moved);
            }
        }
        return difference / (2 * step);
    }
}
