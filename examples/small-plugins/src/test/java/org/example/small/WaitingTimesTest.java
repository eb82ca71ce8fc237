package org.example.small;

import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.testkit.ModelContract;
import java.util.List;

class WaitingTimesTest extends ModelContract {
    @Override
    protected List<String> specs() {
        return List.of("waiting-times");
    }

    @Override
    protected ModelContext context() {
        return ModelContext.of(List.of("only"));
    }
}
