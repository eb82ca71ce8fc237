package io.github.nilometer.benchmarks.speed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Times rivals in turn, round after round. A shared machine's speed drifts, and so the drift meets them all alike. */
final class Turns {
    private final Map<String, Callable<Samples>> rivals = new LinkedHashMap<>();
    private final String unit;

    /** Starts a comparison in microseconds per row. */
    Turns() {
        this("us/row");
    }

    Turns(String unit) {
        this.unit = unit;
    }

    /** Adds a rival, which gives its time. */
    Turns add(String label, Callable<Samples> rival) {
        rivals.put(label, rival);
        return this;
    }

    /** Prints each rival's time, and how many times as fast as the first it was in the same round. */
    void printSpeedUps(String label, int rounds) throws Exception {
        List<String> labels = List.copyOf(rivals.keySet());
        List<Callable<Samples>> timers = List.copyOf(rivals.values());
        double[][] times = new double[labels.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int rival = 0; rival < times.length; rival++) {
                times[rival][round] = timers.get(rival).call().median();
            }
        }
        for (int rival = 0; rival < times.length; rival++) {
            double[] own = times[rival];
            new Samples(Arrays.stream(own)).print(labels.get(rival), unit);
            if (rival > 0) {
                new Samples(IntStream.range(0, rounds).mapToDouble(round -> times[0][round] / own[round]))
                        .print("  " + label, "times");
            }
        }
    }
}
