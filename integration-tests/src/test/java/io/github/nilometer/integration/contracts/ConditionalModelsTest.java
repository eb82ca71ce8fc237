package io.github.nilometer.integration.contracts;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
import io.github.nilometer.testkit.ModelContract;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The contract for models with parents. A missing parent has a stand-in and is not integrated out, so the checks that take
 * the density of one cell for its marginal do not apply. Gradients take the stand-ins as
 * data. The models' own tests compare both with draws and with a dense version.
 */
class ConditionalModelsTest {
    private static final List<String> EXEMPT = List.of(
            "a missing cell is integrated out",
            "quantiles agree with the density",
            "samples follow the distribution",
            "screening mixes each cell",
            "gradients hold with gaps");

    @TestFactory
    Stream<DynamicTest> theyKeepTheRestOfTheContract() {
        ModelContract contract = new ModelContract() {
            @Override
            protected ModelContext context() {
                List<String> sites = List.of("a", "b", "c", "d");
                NeighbourhoodProvider grid =
                        Installed.providers(NeighbourhoodProvider.class).get("grid");
                return ModelContext.of(sites)
                        .withSmallestChanges(0.2, 0.05, 0, 0.2)
                        .withNeighbourhoods(
                                Map.of("grid", grid.create(Options.of(Spec.of("grid"), grid.options()), sites)));
            }

            @Override
            protected List<String> specs() {
                return List.of(
                        "ssbvar:noise=conditional,parents=2",
                        "bar:noise=conditional,lags=2,anchor=3,parent-variance=2",
                        "network:memory=0/0.5/0.9/0.99,memory-share=0.8");
            }
        };
        return contract.contract().stream().filter(test -> EXEMPT.stream().noneMatch(test.getDisplayName()::contains));
    }
}
