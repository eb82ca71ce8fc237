package io.github.nilometer.integration.contracts;

import io.github.nilometer.api.Table;
import io.github.nilometer.api.TableSource;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.testkit.HazardContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuiltInHazardsTest extends HazardContract {
    @Override
    protected List<String> specs() {
        return List.of(
                "constant",
                "constant:mean=1.5",
                "events:file=deploys",
                "follow:column=deploys,chance=0.9",
                "learned:mean=30/1000",
                "logistic",
                "logistic:height=1,slope=-0.2,offset=1",
                "weibull",
                "weibull:scale=18,shape=0.5",
                "negative-binomial",
                "negative-binomial:mean=16,shape=0.3",
                "negative-binomial:mean=100,shape=500",
                "table:file=chances");
    }

    @Override
    protected TableSource tables() {
        return name -> name.equals("deploys")
                ? Table.of(name, List.of("time"), List.of(List.of("2024-01-02 09:00"), List.of("2024-01-05")))
                : Table.of(name, List.of("hazard"), List.of(List.of("0"), List.of("0.2"), List.of("0.01")));
    }

    @Override
    protected ModelContext context() {
        return ModelContext.of(List.of("y")).withExogenous(List.of("deploys"));
    }

    @Test
    void everyHazardIsChecked() {
        Installed.assertAllAppear(HazardProvider.class, specs());
    }
}
