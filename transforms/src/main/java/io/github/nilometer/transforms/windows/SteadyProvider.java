package io.github.nilometer.transforms.windows;

import com.google.common.primitives.Doubles;
import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Provides {@code steady}, the model of the numbers that describe windows. */
public final class SteadyProvider implements ModelProvider {
    private static final String ID = "steady";

    private static final Option<Double> PRIOR_VARIANCE = Option.ofDouble(
                    "prior-variance", "Prior variance of each series' mean, as a multiple of the noise variance.")
            .above(0)
            .atMost(1e12)
            .withDefault(0.45);
    private static final Option<Double> PRIOR_SHAPE = Option.ofDouble(
                    "prior-shape", "Shape of the inverse-gamma prior of the noise variance, which is about 1.")
            .above(0)
            .atMost(1e12)
            .withDefault(40.0);
    private static final Option<List<Double>> MEMORY = Option.ofDoubles(
                    "memory", "Correlation between the errors of neighbouring rows, for the first series.")
            .atLeast(0)
            .below(1)
            .optional("0 for every series");

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String summary() {
        return "Series with unit noise stay at constant means, apart from single disturbed rows.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(PRIOR_VARIANCE, PRIOR_SHAPE, MEMORY);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        double[] memory = Doubles.toArray(options.find(MEMORY).orElse(List.of()));
        int series = context.series().size();
        if (memory.length > series) {
            throw new ConfigurationException(
                    "memory has %s values, for %s series. Give at most one for each.".formatted(memory.length, series));
        }
        return new SteadyModel(options.get(PRIOR_VARIANCE), options.get(PRIOR_SHAPE), Arrays.copyOf(memory, series));
    }

    @Override
    public List<Spec> suggest(String preset, ModelContext context) {
        return preset.equals(SignalsPreset.ID) ? List.of(Spec.of(ID)) : List.of();
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        if (!preset.equals(SignalsPreset.ID)) {
            return Advice.none();
        }
        Sample sample = context.sample().orElseThrow();
        int rows = Math.min(sample.rows(), 2 * WindowChoice.MOST_WINDOWS);
        List<String> memory = new ArrayList<>();
        for (int series = 0; series < sample.series(); series++) {
            double correlation = Memory.of(Arrays.copyOf(sample.values(series), rows));
            if (correlation > 0) {
                memory.addAll(Collections.nCopies(series - memory.size(), "0"));
                memory.add(Double.toString(correlation));
            }
        }
        Spec spec = memory.isEmpty() ? Spec.of(ID) : Spec.of(ID).with(MEMORY.key(), String.join("/", memory));
        return Advice.of(List.of(spec.with("name", ID)));
    }
}
