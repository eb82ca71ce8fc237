package io.github.nilometer.flink;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Rows for a key, and the alerts that the library alone gives for them. */
public final class Library {
    private Library() {}

    /** Returns unit noise whose level goes up or down by 6 after every so many rows. */
    public static double[] steps(long seed, int rows, int every) {
        Random random = new Random(seed);
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            values[row] = 6 * (row / every % 2) + random.nextGaussian();
        }
        return values;
    }

    /** Returns the values up to the one that confirms the last change. */
    public static double[] endingInAnAlert(DetectorBuilder builder, double[] values) {
        List<ChangeAlert> alerts = alerts(builder, "", values);
        return Arrays.copyOf(values, (int) alerts.get(alerts.size() - 1).confirmedAt + 1);
    }

    /** Row i is labelled with the number i. */
    public static List<ChangeAlert> alerts(DetectorBuilder builder, String key, double[] values) {
        Detector detector = builder.build();
        List<ChangeAlert> alerts = new ArrayList<>();
        for (double value : values) {
            detector.update(value).alert().ifPresent(found -> {
                ChangeAlert alert = new ChangeAlert();
                alert.key = key;
                alert.index = found.index();
                alert.time = Long.toString(found.index());
                alert.confirmedAt = found.confirmedAt();
                alert.confirmedTime = Long.toString(found.confirmedAt());
                alert.confidence = found.confidence();
                alert.modelBefore = found.modelBefore();
                alert.modelAfter = found.modelAfter();
                alerts.add(alert);
            });
        }
        return alerts;
    }

    public static List<String> lines(DetectorBuilder builder, String key, double[] values) {
        return alerts(builder, key, values).stream().map(ChangeAlert::toJson).toList();
    }
}
