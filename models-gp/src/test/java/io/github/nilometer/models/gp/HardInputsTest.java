package io.github.nilometer.models.gp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Observation;
import io.github.nilometer.api.model.Scale;
import io.github.nilometer.api.model.Segments;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardInputsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "gp-ar:lags=2",
                "gp-ar:inputs=all,kernel=matern32",
                "gp-time:kernel=rbf",
                "gp-time:kernel=rational-quadratic,alpha=1e-9",
                "gp-time:kernel=periodic,period=4"
            })
    void extremeSettingsAndRepeatedInputsStayFinite(String text) {
        Rows constant = new Rows(150, 2, 0);
        Rows repeated = new Rows(150, 2, 0);
        for (int row = 0; row < 150; row++) {
            Arrays.fill(constant.complete[row], 7);
            Arrays.fill(repeated.complete[row], row % 3 + 1e-9 * repeated.complete[row][0]);
        }
        for (Rows data : List.of(constant, repeated, new Rows(150, 2, 1))) {
            for (double length : new double[] {1e-300, 1e-6, 30, 1e6, 1e300}) {
                for (double signal : new double[] {1e-300, 1e9, 1e18, 1e100}) {
                    Spec spec = Spec.parse(text + ",window=64")
                            .with("length", length)
                            .with("signal", signal);
                    Driver driver = new Driver(spec, data, 3, true);
                    assertTrue(Arrays.stream(driver.finish()).allMatch(Double::isFinite), spec::toString);
                    for (double[] gradient : driver.gradient()) {
                        assertTrue(Arrays.stream(gradient).allMatch(Double::isFinite), spec::toString);
                    }
                }
            }
        }
    }

    /** The condition number is about window × signal, and the dense solve loses digits to it too. */
    @ParameterizedTest
    @CsvSource({"gp-ar, 3, 1e6, 1e-7", "gp-ar, 100, 1e9, 1e-4", "gp-time, 20, 1e9, 1e-4", "gp-time, 1e4, 1e9, 1e-4"})
    void aStrongSignalOverAFullWindowKeepsItsDigits(String id, double length, double signal, double tolerance) {
        Spec spec = Spec.of(id).with("window", 128).with("length", length).with("signal", signal);
        assertLastRowMatchesDenseSolve(spec, new Rows(600, 1, 0), tolerance);
    }

    @Test
    void aMillionRowsLeaveNoDrift() {
        Spec spec = Spec.parse("gp-ar:lags=1,window=8,length=3,signal=1000");
        assertLastRowMatchesDenseSolve(spec, new Rows(1_000_000, 1, 0), 1e-10);
    }

    private static void assertLastRowMatchesDenseSolve(Spec spec, Rows data, double tolerance) {
        Driver driver = new Driver(spec, data, 2, false);
        int last = data.rows() - 1;
        while (driver.next < last) {
            driver.step();
        }
        assertEquals(new DenseReference(spec, data, 0, last, last).logDensity(), driver.step()[0], tolerance);
    }

    @Test
    void aLevelFarFromZeroCostsNoAccuracyWhenTheCentreFollowsIt() {
        Rows near = new Rows(60, 1, 0);
        Segments far = Driver.model(Spec.of("gp-time"), 1, 0).createSegments();
        far.reserve(1);
        far.open(0, new Scale() {
            @Override
            public double centre(int series) {
                return 1e8;
            }

            @Override
            public double spread(int series) {
                return 1;
            }

            @Override
            public double smallestChange(int series) {
                return 0;
            }
        });
        Driver driver = new Driver(Spec.of("gp-time"), near, 2, false);
        double[] logDensity = new double[1];
        for (int row = driver.next; row < near.rows(); row++) {
            Observation shifted = Observation.of(near.complete[row][0] + 1e8);
            far.score(near.inputs(row, 0), shifted, 1, logDensity);
            far.absorb(near.inputs(row, 0), shifted, null);
            assertEquals(driver.step()[0], logDensity[0], 1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "gp-time:window=2000000 | window=2000000 needs 38,14",
                "gp-ar:window=2147483647 | window=2147483647 needs",
                "gp-ar:lags=2000000000 | at most 1000",
                "gp-time:kernel=periodic | needs the option 'period'",
                "gp-time:period=12 | no effect without kernel=periodic",
                "gp-ar:alpha=2 | no effect without kernel=rational-quadratic",
                "gp-ar:exogenous-variance=2 | no effect without exogenous columns",
                "gp-ar:kernel=periodic | one of rbf, matern32, rational-quadratic",
                "gp-nonstationary:length-factors=1/0 | above 0"
            })
    void badOptionsAreRefusedWithTheCause(String spec, String cause) {
        String message = assertThrows(ConfigurationException.class, () -> Driver.model(Spec.parse(spec), 1, 0))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
