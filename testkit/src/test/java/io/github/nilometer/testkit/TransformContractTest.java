package io.github.nilometer.testkit;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransformContractTest {
    /** The cube of the distance from the sample's first value, plus that distance, with one fault. */
    private static final class Cubic implements Transform {
        private final String fault;
        private double origin;
        private int calls;

        Cubic(String fault, double origin) {
            this.fault = fault;
            this.origin = origin;
        }

        @Override
        public double apply(int series, double value, RowPosition position) {
            double x = value - origin;
            calls++;
            return fault.equals("falls") ? -x : x * x * x + x;
        }

        @Override
        public double undo(int series, double transformed, RowPosition position) {
            double root = Math.sqrt(transformed * transformed / 4 + 1.0 / 27);
            double x = Math.cbrt(transformed / 2 + root) + Math.cbrt(transformed / 2 - root);
            return fault.equals("nan") && transformed < -19 ? Double.NaN : fault.equals("inverse") ? x : x + origin;
        }

        @Override
        public double logJacobian(int series, double value, RowPosition position) {
            double log = Math.log(3 * (value - origin) * (value - origin) + 1);
            return fault.equals("jacobian") ? -log : fault.equals("counts") ? log + 1e-12 * calls : log;
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeDouble(fault.equals("forgets") ? 0 : origin);
        }

        @Override
        public void restore(DataInput in, int version) throws IOException {
            origin = in.readDouble();
        }
    }

    private static final class Cubics extends StubProvider implements TransformProvider {
        private final String fault;

        Cubics(String fault) {
            this.fault = fault;
        }

        @Override
        public Transform create(Options options, ModelContext context) {
            return new Cubic(
                    fault, context.sample().map(sample -> sample.value(0, 0)).orElse(0.0));
        }

        @Override
        public Advice advise(String preset, ModelContext context) {
            boolean suggests =
                    fault.equals("eager") || context.sample().orElseThrow().rows() > 0;
            return suggests ? Advice.none().suggest(Spec.of(id())) : Advice.none();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "none,''",
        "falls,it is increasing",
        "inverse,undo(apply()) gives",
        "nan,undo(-20.0) is NaN",
        "jacobian,finite differences give",
        "counts,only learn changes it",
        "forgets,The saved state is incomplete",
        "eager,With a sample of 0 rows"
    })
    void eachFaultIsNamed(String fault, String expected) {
        Failures.assertFirstSays(expected, new TransformContract() {
            @Override
            protected List<String> specs() {
                return List.of("stub");
            }

            @Override
            protected TransformProvider provider(String id) {
                return new Cubics(fault);
            }
        });
    }
}
