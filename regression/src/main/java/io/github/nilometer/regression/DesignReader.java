package io.github.nilometer.regression;

import com.google.common.base.Preconditions;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.regression.design.Design;
import io.github.nilometer.regression.design.NoiseStructure;
import io.github.nilometer.regression.design.Prior;
import io.github.nilometer.regression.design.RegressorSet;
import io.github.nilometer.regression.design.RegressorSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns a provider's options and regressors into a {@link Design}, and refuses those that do not fit each other. */
final class DesignReader {
    /** With this many regressors, one series' covariance takes 100 MB in every slot. */
    private static final int MOST_REGRESSORS = 5000;

    private final Options options;
    private final ModelContext context;
    private final int series;

    /** The options that give the prior variances, in the order in which the regressors first name them. */
    private final List<Option<Double>> variances = new ArrayList<>();

    DesignReader(Options options, ModelContext context) {
        this.options = options;
        this.context = context;
        series = context.series().size();
    }

    Design read(
            IntFunction<List<Regressor>> added,
            @Nullable IntFunction<List<Regressor>> shared,
            @Nullable Parents parents,
            double autocorrelation,
            int batchArrays) {
        NoiseStructure chosen = noise(shared != null);
        Preconditions.checkState(
                (parents != null) == options.find(LinearOptions.NOISE).equals(Optional.of("conditional")),
                "Parents go with noise=conditional, and only with that.");
        // For one series all structures are the same.
        NoiseStructure noise = series == 1 && shared == null ? NoiseStructure.SEPARATE : chosen;
        double[] weights = noiseWeights();
        List<Regressor> common = commonRegressors();
        List<RegressorSet> own = new ArrayList<>();
        for (int s = 0; s < series; s++) {
            List<Regressor> regressors = new ArrayList<>(common);
            regressors.addAll(added.apply(s));
            if (parents != null) {
                addParents(parents.of(s), regressors);
            }
            own.add(describe(regressors, weights[s]));
        }
        List<RegressorSet> pooled = shared == null || shared.apply(0).isEmpty() ? List.of() : pooled(shared);
        Design design = new Design(
                own, pooled, parents == null ? null : parents.graph(), noise, autocorrelation, prior(), batchArrays);
        if (noise == NoiseStructure.FULL && design.families.size() > 1) {
            throw new ConfigurationException(
                    "'%s' cannot have noise=full here, since its series do not all have the same regressors. Use noise=separate or noise=shared."
                            .formatted(options.spec().id()));
        }
        return design;
    }

    /** The values in the same row come last, where the posterior looks for them. */
    private void addParents(int[] parents, List<Regressor> regressors) {
        Option<Double> variance = options.isSet(ConditionalNoise.PARENT_VARIANCE)
                ? ConditionalNoise.PARENT_VARIANCE
                : LinearOptions.PRIOR_VARIANCE;
        List<RegressorSource> present =
                regressors.stream().map(Regressor::source).toList();
        boolean lagged = present.stream().anyMatch(source -> source.lags() > 0);
        for (int parent : parents) {
            Regressor before = Regressor.lagged(1, parent);
            if (lagged && !present.contains(before.source())) {
                regressors.add(before.withPriorVariance(variance));
            }
        }
        for (int parent : parents) {
            regressors.add(Regressor.from(new RegressorSource.Parent(parent)).withPriorVariance(variance));
        }
    }

    private List<RegressorSet> pooled(IntFunction<List<Regressor>> shared) {
        List<RegressorSet> pooled = new ArrayList<>();
        for (int s = 0; s < series; s++) {
            pooled.add(describe(shared.apply(s), 1));
            Preconditions.checkArgument(
                    pooled.get(s).size() == pooled.get(0).size(),
                    "Every series must have the same number of pooled regressors.");
        }
        return pooled;
    }

    private List<Regressor> commonRegressors() {
        Regressor intercept =
                Regressor.from(RegressorSource.Intercept.INSTANCE).withPriorMean(options.get(LinearOptions.PRIOR_MEAN));
        List<Regressor> common = new ArrayList<>();
        common.add(
                options.isSet(LinearOptions.INTERCEPT_VARIANCE)
                        ? intercept.withPriorVariance(LinearOptions.INTERCEPT_VARIANCE)
                        : intercept);
        for (int i = 0; i < context.exogenous().size(); i++) {
            int column = i;
            common.add(Regressor.ofInputs(0, inputs -> inputs.exogenous(column)));
        }
        return common;
    }

    private RegressorSet describe(List<Regressor> regressors, double noiseWeight) {
        int size = regressors.size();
        if (size > MOST_REGRESSORS) {
            throw new ConfigurationException(
                    "'%s' has %s regressors per series, and at most %s fit in memory. Use fewer lags or series."
                            .formatted(options.spec(), size, MOST_REGRESSORS));
        }
        RegressorSource[] sources = new RegressorSource[size];
        int[] groups = new int[size];
        double[] means = new double[size];
        for (int j = 0; j < size; j++) {
            Regressor regressor = regressors.get(j);
            if (!variances.contains(regressor.priorVariance())) {
                variances.add(regressor.priorVariance());
            }
            sources[j] = regressor.source();
            groups[j] = variances.indexOf(regressor.priorVariance());
            means[j] = regressor.priorMean();
        }
        return new RegressorSet(sources, groups, means, noiseWeight);
    }

    private Prior prior() {
        List<Option<Double>> all = new ArrayList<>(List.of(LinearOptions.PRIOR_SHAPE, LinearOptions.PRIOR_SCALE));
        all.addAll(variances);
        return new Prior(
                all.stream().map(Option::key).toList(),
                all.stream().mapToDouble(options::get).toArray());
    }

    /** Reads the option {@code noise}, and checks it against the pooling and the weights. */
    private NoiseStructure noise(boolean pooled) {
        String id = options.spec().id();
        String name = options.find(LinearOptions.NOISE).orElse(pooled ? "shared" : "separate");
        // Given its parents, each series has separate noise.
        NoiseStructure kind = name.equals("conditional")
                ? NoiseStructure.SEPARATE
                : NoiseStructure.valueOf(name.toUpperCase(Locale.ROOT));
        if (pooled && kind != NoiseStructure.SHARED) {
            throw new ConfigurationException(
                    "'%s' cannot have noise=%s under global pooling, since series that share coefficients share their noise. Use noise=shared, or another pooling."
                            .formatted(id, name));
        }
        if (options.isSet(LinearOptions.NOISE_WEIGHTS) && kind != NoiseStructure.SHARED) {
            throw new ConfigurationException(
                    "Option 'noise-weights' of '%s' scales a shared noise, but the noise is %s. Add noise=shared, or remove the weights."
                            .formatted(id, name));
        }
        return kind;
    }

    /** Reads the option {@code noise-weights}: the diagonal of Ω. */
    private double[] noiseWeights() {
        List<Double> given = options.find(LinearOptions.NOISE_WEIGHTS).orElse(List.of(1.0));
        if (given.size() != 1 && given.size() != series) {
            throw new ConfigurationException(
                    "Option 'noise-weights' of '%s' has %s values for %s series. Give one for each, in the order of the columns."
                            .formatted(options.spec().id(), given.size(), series));
        }
        double[] weights = new double[series];
        for (int s = 0; s < series; s++) {
            weights[s] = given.get(given.size() == 1 ? 0 : s);
        }
        return weights;
    }
}
