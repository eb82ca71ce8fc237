package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Times the reader on numbers with all 17 digits, as programs print them. The rival is the same file padded with zeros to
 * over 18 digits, which the reader leaves to {@link Double#parseDouble}.
 */
public final class LongNumbers {
    private static final int ROWS = 50_000;
    private static final int ROUNDS = 9;

    private LongNumbers() {}

    /** Prints the median ratio of the times. */
    public static void run(List<String> arguments) {
        byte[] fast = file("");
        byte[] slow = file("000");
        double[] ratios = new double[ROUNDS];
        for (int round = -3; round < ROUNDS; round++) {
            ratios[Math.max(0, round)] = nanos(slow) / nanos(fast);
        }
        Arrays.sort(ratios);
        System.out.println(String.format(
                Locale.ROOT,
                "The reader's own division reads a file of 17-digit numbers %.1f (%.1f to %.1f) times as fast as the JDK's parser.",
                ratios[ROUNDS / 2],
                ratios[0],
                ratios[ROUNDS - 1]));
    }

    private static byte[] file(String padding) {
        SplittableRandom random = new SplittableRandom(622);
        StringBuilder text = new StringBuilder("a,b,c,d\n");
        for (int cell = 0; cell < 4 * ROWS; cell++) {
            text.append(1 + random.nextInt(9))
                    .append('.')
                    .append(random.nextLong(1_000_000_000_000_000L, 10_000_000_000_000_000L));
            text.append(padding).append(cell % 4 == 3 ? '\n' : ',');
        }
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private static double nanos(byte[] file) {
        long start = System.nanoTime();
        SeriesTable.read(new ByteArrayInputStream(file), "numbers", ReadOptions.defaults())
                .close();
        return (double) (System.nanoTime() - start);
    }
}
