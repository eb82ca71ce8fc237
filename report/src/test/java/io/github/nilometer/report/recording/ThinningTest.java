package io.github.nilometer.report.recording;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinningTest {
    @ParameterizedTest(name = "expecting {0} rows")
    @ValueSource(longs = {0, 1, 7, 1003, 5000})
    void bucketsHaveTheExtremesAndGapsOfTheirRows(long expected) {
        double[] values = new Random(715).doubles(1003).toArray();
        Arrays.fill(values, 100, 400, Double.NaN);
        Stride stride = new Stride(21, expected);
        Extent extent = new Extent(stride.capacity());
        for (int row = 0; row < values.length; row++) {
            if (stride.widenFor(row)) {
                extent.halve();
            }
            extent.add(stride.bucket(row), values[row]);
        }

        int buckets = stride.bucket(values.length - 1) + 1;
        int width = (int) stride.width();
        assertTrue(buckets <= 21);
        for (int bucket = 0; bucket < buckets; bucket++) {
            double[] rows = Arrays.copyOfRange(values, bucket * width, Math.min(values.length, (bucket + 1) * width));
            double[] present = Arrays.stream(rows).filter(Double::isFinite).toArray();
            assertEquals(Arrays.stream(present).min().orElse(Double.NaN), extent.least(buckets)[bucket]);
            assertEquals(Arrays.stream(present).max().orElse(Double.NaN), extent.greatest(buckets)[bucket]);
            assertEquals(present.length < rows.length, extent.hasGap(bucket));
        }
    }

    @Test
    void samplesStayEvenlySpacedAndAreSeldomTaken() {
        Samples<Long> samples = new Samples<>(new Stride(4, 0));
        long[] taken = {0};
        for (long row = 20; row < 1000; row++) {
            samples.offer(row, () -> taken[0]++);
        }
        assertEquals(List.of(255L, 511L, 767L), List.copyOf(samples.byRow().keySet()));
        assertTrue(taken[0] < 20);
    }
}
