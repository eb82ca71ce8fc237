package org.example.small;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import java.util.List;

/** The square root, which evens out noise whose variance grows with the level. Results stay in the input's units. */
public final class SquareRoot implements TransformProvider {
    /** At a root of 0 the Jacobian is infinite, so the values are moved first. The default is Anscombe's. */
    private static final Option<Double> SHIFT = Option.ofDouble("shift", "What is added before the root is taken.")
            .above(0)
            .withDefault(0.375);

    @Override
    public String id() {
        return "square-root";
    }

    @Override
    public String summary() {
        return "Takes the square root of values of 0 or more.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SHIFT);
    }

    @Override
    public Transform create(Options options, ModelContext context) {
        return new Root(options.get(SHIFT));
    }

    private record Root(double shift) implements Transform {
        @Override
        public double apply(int series, double value, RowPosition position) {
            if (value < 0) {
                throw new ConfigurationException(value + " has no square root. Correct it, or leave the cell empty.");
            }
            return Math.sqrt(value + shift);
        }

        @Override
        public double undo(int series, double root, RowPosition position) {
            return root > 0 ? Math.max(0, root * root - shift) : 0;
        }

        @Override
        public double logJacobian(int series, double value, RowPosition position) {
            return -Math.log(2 * Math.sqrt(value + shift));
        }
    }
}
