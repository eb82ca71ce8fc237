package io.github.nilometer.integration.contracts;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
import io.github.nilometer.testkit.ModelContract;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Runs the model contract on every built-in model, for data of several shapes. */
class BuiltInModelsTest {
    @Nested
    class OneSeries extends ModelContract {
        @Override
        protected ModelContext context() {
            return ModelContext.of(List.of("level")).withSmallestChanges(0.3);
        }

        @Override
        protected List<String> specs() {
            return List.of(
                    "level",
                    "level:autocorrelation=0.4,prior-scale=0.05,prior-variance=10",
                    "trend:autocorrelation=0.7",
                    "line",
                    "line:sloping=1,floor=3",
                    "network:memory=0.8,memory-share=0.7",
                    "bar:lags=3,persistence=1,prior-scale=0.001",
                    "poisson-rate",
                    "poisson-rate:prior-shape=2,prior-rate=0.5,other-sizes=8/1,discounts=0.8",
                    "negative-binomial:size=2.5,prior-rate=1,discounts=0.9",
                    "binomial:discounts=0.9",
                    "gp-time",
                    "gp-time:kernel=periodic,period=7,window=12",
                    "gp-ar:kernel=matern32,window=12");
        }
    }

    @Nested
    class TwoSeries extends ModelContract {
        @Override
        protected List<String> specs() {
            return List.of(
                    "level:noise=shared,noise-weights=0.5/2,prior-mean=0.3",
                    "level:noise=full,autocorrelation=-0.3",
                    "trend",
                    "bar:lags=0",
                    "steady",
                    "steady:memory=0/0.8,prior-shape=3",
                    "bar:lags=2,persistence=1,anchor=5",
                    "bvar:noise=full,anchor=3,anchor-spread=series",
                    "bvar:lags=2",
                    "bvar:noise=full,prior-shape=5",
                    "gp-time:kernel=rational-quadratic,noise=shared,window=12",
                    "gp-ar:lags=2,inputs=all,window=8",
                    "gp-nonstationary:window=8",
                    "negative-binomial:other-sizes=3,restart=0.5",
                    "binomial:restart=0.7");
        }
    }

    @Nested
    class TwoSeriesWithSmallestChanges extends ModelContract {
        @Override
        protected ModelContext context() {
            return super.context().withSmallestChanges(0.2, 0.05);
        }

        @Override
        protected List<String> specs() {
            return List.of("line", "line:restart=1,sloping=0,autocorrelations=0.5");
        }
    }

    @Nested
    class GridWithAnExogenousColumn extends ModelContract {
        @Override
        protected ModelContext context() {
            List<String> sites = List.of("a", "b", "c", "d");
            NeighbourhoodProvider grid =
                    Installed.providers(NeighbourhoodProvider.class).get("grid");
            return ModelContext.of(sites)
                    .withExogenous(List.of("wind"))
                    .withNeighbourhoods(
                            Map.of("grid", grid.create(Options.of(Spec.of("grid"), grid.options()), sites)));
        }

        @Override
        protected List<String> specs() {
            return List.of(
                    "ssbvar:rings=2/1",
                    "ssbvar:pooling=none,noise=shared,intercept-variance=3",
                    "ssbvar:pooling=global,rings=2/1,ring-means=0.3/0.1",
                    "trend:noise=full,autocorrelation=0.5",
                    "bar:noise=shared",
                    "binomial:trials=wind",
                    "gp-time:window=8",
                    "gp-ar:noise=shared,window=8");
        }
    }

    @Nested
    class WithACycleTakenOut extends ModelContract {
        @Override
        protected ModelContext context() {
            return ModelContext.of(List.of("first", "second"))
                    .withSmallestChanges(0.2, 0.3)
                    .withCovariates(Stream.of("cycle", "shifted cycle", "cycle per row of delay")
                            .map(name -> new Covariate(name, 0))
                            .toList());
        }

        @Override
        protected List<String> specs() {
            return List.of("cycle", "cycle:sloping=0,memory=0.6");
        }
    }

    @Test
    void everyModelIsChecked() {
        Installed.assertAllAppear(
                ModelProvider.class,
                Stream.of(
                                new OneSeries().specs(),
                                new TwoSeries().specs(),
                                new WithACycleTakenOut().specs(),
                                new GridWithAnExogenousColumn().specs())
                        .flatMap(List::stream)
                        .toList());
    }
}
