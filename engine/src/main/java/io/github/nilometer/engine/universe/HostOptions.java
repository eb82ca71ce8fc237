package io.github.nilometer.engine.universe;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import java.util.ArrayList;
import java.util.List;

/** The options that the engine reads from a spec, and not the provider. */
final class HostOptions {
    static final Option<String> NAME =
            Option.ofText("name", "The name in results.").optional("the id");
    static final Option<Double> WEIGHT = Option.ofDouble("weight", "The prior weight.")
            .above(0)
            .atMost(1e100)
            .withDefault(1.0);

    static final Option<List<Integer>> SERIES = Option.ofInts(
                    "series", "The series that a model takes for itself, by their numbers from 1.")
            .atLeast(1)
            .optional("all that are left");

    private HostOptions() {}

    static Spec strip(Spec spec) {
        return spec.without(NAME.key()).without(WEIGHT.key());
    }

    static List<Option<?>> besides(Provider provider, Option<?>... host) {
        List<Option<?>> all = new ArrayList<>(provider.options());
        all.addAll(List.of(host));
        return all;
    }
}
