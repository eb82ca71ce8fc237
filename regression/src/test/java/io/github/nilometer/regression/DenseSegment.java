package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.regression.predictive.CellPredictions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The reference. It writes down the covariance of all of a segment's cells as one dense matrix, and conditions on the
 * cells learned from with EJML. It has no coefficients, recursion or differencing in common with the real thing.
 */
final class DenseSegment {
    private final Setup setup;
    private final Data data;
    private final int start;
    private final Scale scale;
    private final Map<String, Double> prior;
    private final Options options;
    private final List<Integer> learned = new ArrayList<>();

    private record Cell(int t, int s) {}

    /** A multivariate t, as normal values with this covariance over the root of a χ² with 2 · shape degrees. */
    private record Joint(DMatrixRMaj mean, DMatrixRMaj covariance, double shape) {}

    DenseSegment(Setup setup, Data data, int start, Scale scale, Map<String, Double> prior) {
        this.setup = setup;
        this.data = data;
        this.start = start;
        this.scale = scale;
        this.prior = prior;
        options = setup.options();
    }

    void learn(int t) {
        if (!setup.noise().equals("full") || data.row(t).presentCount() == setup.series()) {
            learned.add(t);
        }
    }

    /** Returns the central difference of the log marginal likelihood by the log of a hyperparameter. */
    double derivative(String key) {
        double step = 1e-4;
        return (logMarginal(key, Math.exp(step)) - logMarginal(key, Math.exp(-step))) / (2 * step);
    }

    private double logMarginal(String key, double factor) {
        Map<String, Double> changed = new HashMap<>(prior);
        changed.put(key, prior.get(key) * factor);
        DenseSegment again = new DenseSegment(setup, data, start, scale, changed);
        double sum = 0;
        for (int t : learned) {
            sum += again.logDensity(t);
            again.learn(t);
        }
        return sum;
    }

    double logDensity(int t) {
        List<Cell> present = present(List.of(t));
        if (setup.noise().equals("separate")) {
            return present.stream()
                    .mapToDouble(cell -> logDensity(List.of(cell)))
                    .sum();
        }
        return present.isEmpty() ? 0 : logDensity(present);
    }

    private double logDensity(List<Cell> cells) {
        Joint joint = predict(cells);
        DMatrixRMaj error = CommonOps_DDRM.subtract(residuals(cells), joint.mean(), null);
        double half = cells.size() / 2.0;
        return Gamma.logGamma(joint.shape() + half)
                - Gamma.logGamma(joint.shape())
                - half * Math.log(Math.PI)
                - 0.5 * Math.log(CommonOps_DDRM.det(joint.covariance()))
                - (joint.shape() + half)
                        * Math.log1p(form(error, joint.covariance(), error).get(0))
                - cells.stream()
                        .mapToDouble(cell -> Math.log(scale.spread(cell.s())))
                        .sum();
    }

    double mean(int t, int s) {
        Cell cell = new Cell(t, s);
        return scale.centre(s)
                + scale.spread(s)
                        * (priorMean(cell) + predict(List.of(cell)).mean().get(0));
    }

    double cumulative(int t, int s, double value) {
        Joint joint = predict(List.of(new Cell(t, s)));
        double width = scale.spread(s) * Math.sqrt(joint.covariance().get(0) / (2 * joint.shape()));
        return new TDistribution(null, 2 * joint.shape()).cumulativeProbability((value - mean(t, s)) / width);
    }

    /** Returns the predictive covariance of two series, which needs a shape above 1. */
    double covariance(int t, int s, int other) {
        if (s != other && setup.noise().equals("separate")) {
            return 0;
        }
        Joint joint = predict(s == other ? List.of(new Cell(t, s)) : List.of(new Cell(t, s), new Cell(t, other)));
        return scale.spread(s)
                * scale.spread(other)
                * joint.covariance().get(0, s == other ? 0 : 1)
                / (2 * joint.shape() - 2);
    }

    private Joint predict(List<Cell> cells) {
        List<Cell> past = present(learned);
        if (setup.noise().equals("shared")) {
            return condition(past, cells);
        }
        if (setup.noise().equals("separate")) {
            return condition(ofSeries(past, cells.get(0).s()), cells);
        }
        // Matrix-normal errors: one covariance between rows, times one between series.
        List<Cell> first = ofSeries(past, 0);
        DMatrixRMaj between = kernel(first, first);
        double variance =
                conditionalKernel(first, List.of(new Cell(cells.get(0).t(), 0))).get(0);
        DMatrixRMaj mean = new DMatrixRMaj(cells.size(), 1);
        DMatrixRMaj covariance = new DMatrixRMaj(cells.size(), cells.size());
        for (int i = 0; i < cells.size(); i++) {
            List<Cell> own = ofSeries(past, cells.get(i).s());
            mean.set(i, condition(own, List.of(cells.get(i))).mean().get(0));
            for (int j = 0; j < cells.size(); j++) {
                double squares = form(
                                residuals(own),
                                between,
                                residuals(ofSeries(past, cells.get(j).s())))
                        .get(0);
                covariance.set(i, j, variance * (squares + (i == j ? 2 * prior.get("prior-scale") : 0)));
            }
        }
        return new Joint(mean, covariance, prior.get("prior-shape") + first.size() / 2.0);
    }

    private Joint condition(List<Cell> past, List<Cell> cells) {
        DMatrixRMaj within = kernel(past, past);
        DMatrixRMaj errors = residuals(past);
        DMatrixRMaj covariance = conditionalKernel(past, cells);
        CommonOps_DDRM.scale(
                2 * prior.get("prior-scale") + form(errors, within, errors).get(0), covariance);
        return new Joint(
                form(kernel(past, cells), within, errors), covariance, prior.get("prior-shape") + past.size() / 2.0);
    }

    private DMatrixRMaj conditionalKernel(List<Cell> past, List<Cell> cells) {
        DMatrixRMaj across = kernel(past, cells);
        return CommonOps_DDRM.subtract(kernel(cells, cells), form(across, kernel(past, past), across), null);
    }

    /** Returns left' middle⁻¹ right. */
    private static DMatrixRMaj form(DMatrixRMaj left, DMatrixRMaj middle, DMatrixRMaj right) {
        if (middle.numRows == 0) {
            return new DMatrixRMaj(left.numCols, right.numCols);
        }
        DMatrixRMaj solved = right.createLike();
        assertTrue(CommonOps_DDRM.solve(middle, right, solved));
        return CommonOps_DDRM.multTransA(left, solved, null);
    }

    private List<Cell> present(List<Integer> rows) {
        List<Cell> cells = new ArrayList<>();
        for (int t : rows) {
            IntStream.range(0, setup.series()).filter(s -> !data.missing[t][s]).forEach(s -> cells.add(new Cell(t, s)));
        }
        return cells;
    }

    private static List<Cell> ofSeries(List<Cell> cells, int s) {
        return cells.stream().filter(cell -> cell.s() == s).toList();
    }

    private DMatrixRMaj residuals(List<Cell> cells) {
        DMatrixRMaj residuals = new DMatrixRMaj(cells.size(), 1);
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            residuals.set(i, standardised(cell.t(), cell.s()) - priorMean(cell));
        }
        return residuals;
    }

    private double standardised(int t, int s) {
        return (data.values[t][s] - scale.centre(s)) / scale.spread(s);
    }

    private double[] lagged(Cell cell) {
        return setup.sums(cell.s()).stream()
                .mapToDouble(sum -> sum.members().stream()
                        .mapToDouble(s -> standardised(cell.t() - sum.lag(), s))
                        .sum())
                .toArray();
    }

    private double priorMean(Cell cell) {
        double[] means =
                setup.sums(cell.s()).stream().mapToDouble(Setup.Sum::priorMean).toArray();
        return options.get(LinearOptions.PRIOR_MEAN) + CellPredictions.dot(means, lagged(cell));
    }

    private DMatrixRMaj kernel(List<Cell> rows, List<Cell> columns) {
        DMatrixRMaj kernel = new DMatrixRMaj(rows.size(), columns.size());
        List<double[]> left = rows.stream().map(this::lagged).toList();
        List<double[]> right = columns.stream().map(this::lagged).toList();
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < columns.size(); j++) {
                kernel.set(i, j, kernel(rows.get(i), columns.get(j), CellPredictions.dot(left.get(i), right.get(j))));
            }
        }
        return kernel;
    }

    private double kernel(Cell a, Cell b, double lagProduct) {
        double variance = prior.getOrDefault("prior-variance", 0.0);
        if (a.s() != b.s()) {
            return setup.form() == Setup.Form.POOLED ? variance * lagProduct : 0;
        }
        double weight = options.find(LinearOptions.NOISE_WEIGHTS)
                .map(weights -> weights.get(a.s()))
                .orElse(1.0);
        return prior.getOrDefault("intercept-variance", variance)
                + (setup.form() == Setup.Form.BARE ? 0 : variance * data.exogenous[a.t()] * data.exogenous[b.t()])
                + (setup.hasSlope() ? prior.get("slope-variance") * (a.t() - start) * (b.t() - start) : 0)
                + variance * lagProduct
                + weight * Math.pow(setup.autocorrelation(), Math.abs(a.t() - b.t()));
    }
}
