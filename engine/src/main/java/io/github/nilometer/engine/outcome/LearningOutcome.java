package io.github.nilometer.engine.outcome;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.engine.gradient.EvidenceGradient;
import io.github.nilometer.engine.gradient.Learnable;
import io.github.nilometer.engine.result.LearnedValue;
import io.github.nilometer.engine.result.Learning;
import java.util.ArrayList;
import java.util.List;

/** The learnable values at one moment. */
public record LearningOutcome(List<LearnedValue> values, long skippedSteps) implements Learning {
    private record Value(String owner, Hyperparameter hyperparameter, double gradient) implements LearnedValue {}

    /** Reads the values and gradients from a ledger. */
    public static Learning of(EvidenceGradient ledger, long skippedSteps) {
        List<LearnedValue> values = new ArrayList<>();
        for (Learnable learnable : ledger.learnables()) {
            int position = learnable.offset();
            for (Hyperparameter hyperparameter : learnable.hyperparameters()) {
                values.add(new Value(learnable.name(), hyperparameter, ledger.gradient(position++)));
            }
        }
        return new LearningOutcome(List.copyOf(values), skippedSteps);
    }
}
