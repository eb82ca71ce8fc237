package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.benchmarks.support.Data;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.settings.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Comparisons of the library, row by row. */
final class LibraryCases {
    private static final String PER_ROW = "us/row";

    private LibraryCases() {}

    static void level() throws Exception {
        Augurs.against("normalGamma", Workload.STEP_ROWS)
                .add("level, 100 run lengths", () -> Jmh.turn("level 100"))
                .printSpeedUps("augurs / ours", 9);
    }

    static void preset() throws Exception {
        Samples one = Jmh.row("preset 1 1").print("default preset, one series", PER_ROW);
        Jmh.row("preset 100 1").print("100 series", PER_ROW).printRatioTo(one, "time for 100 times the series");
    }

    static void gaussianProcess() throws Exception {
        Augurs.against("defaultArgpcp", Workload.GP_ROWS)
                .add("gp-ar, window 128", () -> Jmh.turn("gp 128"))
                .printSpeedUps("augurs / ours", 5);
        new Turns()
                .add("gp-ar, window 256", () -> Jmh.turn("gp 256"))
                .add("gp-ar, window 128", () -> Jmh.turn("gp 128"))
                .printSpeedUps("twice the window", 5);
    }

    static void kernel() throws Exception {
        double disagreement = new DenseBenchmark().largestDisagreement(40);
        if (!(disagreement < 1e-8)) {
            throw new IllegalStateException("The dense update's log densities differ from ours by " + disagreement);
        }
        Samples dense = Jmh.call(DenseBenchmark.class, "row")
                .print("dense update with EJML, 30 sites, 15 regressors each", PER_ROW);
        Samples ours = Jmh.row(DenseBenchmark.WORKLOAD).print("ssbvar, the same model", PER_ROW);
        dense.printRatioTo(ours, "dense / ours");

        Samples pass =
                Jmh.call(LimitsBenchmark.class, "memory").print("one pass that reads and writes as much state", "us");
        ours.printRatioTo(pass, "ours / the memory limit");
        // Per site and run length, the factored update takes 3 k² operations, and about 10 k more.
        double operations = 30 * 100 * (3 * 15 * 15 + 10 * 15);
        Samples arithmetic = Jmh.call(LimitsBenchmark.class, "arithmetic")
                .times(operations / (LimitsBenchmark.CACHED_VALUES * LimitsBenchmark.OPERATIONS_PER_VALUE))
                .print("as many operations at the peak rate of plain Java", "us");
        ours.printRatioTo(arithmetic, "ours / the arithmetic limit");
    }

    static void sites() throws Exception {
        for (String pooling : List.of("site", "global")) {
            String few = "grid 10 10 2/1 " + pooling;
            String many = "grid 25 40 2/1 " + pooling;
            new Turns()
                    .add("ssbvar, 1,000 sites, pooling " + pooling, () -> Jmh.turn(many))
                    .add("two threads", () -> Jmh.turn(many + " 2"))
                    .add("100 sites, one thread", () -> Jmh.turn(few))
                    .printSpeedUps("times as fast as the first", 5);
            Samples memory = Heap.retained(Workload.named(few), 150).print("ssbvar, 100 sites", "kB");
            Heap.retained(Workload.named(many), 150)
                    .print("ssbvar, 1,000 sites", "kB")
                    .printRatioTo(memory, "memory for ten times the sites");
        }
    }

    static void conditionalNoise() throws Exception {
        String few = "sites 10 10 100 ssbvar:rings=2,noise=conditional";
        String many = "sites 25 40 100 ssbvar:rings=2,noise=conditional";
        new Turns()
                .add("conditional noise, 1,000 sites", () -> Jmh.turn(many))
                .add("100 sites", () -> Jmh.turn(few))
                .printSpeedUps("time for ten times the sites (target at most 15)", 5);
        Samples memory = Heap.retained(Workload.named(few), 150).print("conditional noise, 100 sites", "kB");
        Heap.retained(Workload.named(many), 150)
                .print("1,000 sites", "kB")
                .printRatioTo(memory, "memory for ten times the sites (target at most 11)");
        new Turns()
                .add("bvar:noise=full, 1,000 sites, 10 run lengths", () -> Jmh.turn("sites 25 40 10 bvar:noise=full"))
                .add("conditional noise", () -> Jmh.turn("sites 25 40 10 ssbvar:rings=2,noise=conditional"))
                .printSpeedUps("full / conditional (target at least 5)", 3);
    }

    static void portfolios() throws Exception {
        Data.file("paper/portfolios-prepared.csv");
        new Turns()
                .add("the 15 portfolio models, one thread", () -> Jmh.longTurn("portfolios 1 off"))
                .add("two threads", () -> Jmh.longTurn("portfolios 2 off"))
                .printSpeedUps("one thread / two", 5);
        new Turns()
                .add("one thread, learning on-line", () -> Jmh.longTurn("portfolios 1 online"))
                .add("without learning", () -> Jmh.longTurn("portfolios 1 off"))
                .printSpeedUps("learning / none", 5);
    }

    static void smallUniverse() throws Exception {
        new Turns()
                .add("default preset, one series, one thread", () -> Jmh.turn("preset 1 1"))
                .add("two threads", () -> Jmh.turn("preset 1 2"))
                .printSpeedUps("one thread / two", 7);
    }

    static void memory() {
        for (int keep : List.of(10, 100, 1000)) {
            Heap.allocated(Workload.named("level " + keep))
                    .print("allocation by level with " + keep + " run lengths", "B/row");
        }
        for (double amplitude : List.of(0.0, 10.0)) {
            RandomGenerator random = new SplittableRandom(3);
            Workload steady = new Workload(
                    Detector.builder().series("y").keepSegmentation(false),
                    IntStream.range(0, 24 * 5000)
                            .mapToObj(row -> Row.of(random.nextGaussian() + SyntheticRows.wave(row, amplitude)))
                            .toList());
            Samples few = Heap.retained(steady, 100_000)
                    .print("default after 100,000 live rows, " + (amplitude == 0 ? "no cycle" : "a cycle"), "kB");
            Heap.retained(steady, 1_000_000)
                    .print("after 1,000,000", "kB")
                    .printRatioTo(few, "memory for ten times the rows");
        }
    }

    static void sleep() {
        List<Row> rows = Arrays.stream(SyntheticRows.autoregressions(30_000, 1, 5000))
                .map(Row::of)
                .toList();
        DetectorBuilder builder = Detector.builder()
                .series("y")
                .scaling(Scaling.NONE)
                .hazard("constant:mean=5000")
                .model("bar:lags=1..15,prior-variance=0.3")
                .model("bar:lags=1..15,prior-variance=0.03");
        Workload workload = new Workload(builder, rows);
        workload.after(10_000);
        double[] nll = new double[2];
        List<Samples> times = new ArrayList<>();
        for (int patience : List.of(0, 250)) {
            builder.set(Setting.SLEEP_AFTER, Integer.toString(patience));
            times.add(new Samples(IntStream.range(0, 3).mapToDouble(repeat -> {
                        long began = System.nanoTime();
                        nll[Math.min(1, patience)] =
                                workload.after(rows.size()).scores().nll();
                        return (System.nanoTime() - began) / 1e3 / rows.size();
                    }))
                    .print("30 autoregressions, segments of 5,000 rows, sleep-after " + patience, PER_ROW));
        }
        times.get(0).printRatioTo(times.get(1), "always awake / with sleep");
        new Samples(DoubleStream.of(nll[1] - nll[0])).print("  rise in NLL", "nats/row");
    }
}
