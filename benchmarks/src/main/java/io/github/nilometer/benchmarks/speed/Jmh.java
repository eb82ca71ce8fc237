package io.github.nilometer.benchmarks.speed;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times benchmarks in fresh JVMs, with the launcher's collector and page size, and no other flag. */
final class Jmh {
    private Jmh() {}

    /** Returns the microseconds per row of a workload. */
    static Samples row(String workload) throws RunnerException {
        return run(options(RowBenchmark.class, "row").param("workload", workload));
    }

    /** Likewise from one JVM, as one of {@link Turns}. */
    static Samples turn(String workload) throws RunnerException {
        return run(
                options(RowBenchmark.class, "row").param("workload", workload).forks(1));
    }

    /** Likewise on another class path, which has the same benchmark. JMH gives its forks the one that this JVM names. */
    static Samples turnOn(String classPath, String workload) throws RunnerException {
        String own = System.setProperty("java.class.path", classPath);
        try {
            return turn(workload);
        } finally {
            System.setProperty("java.class.path", own);
        }
    }

    /** Likewise for a large universe, whose compiling takes a core for several seconds. */
    static Samples longTurn(String workload) throws RunnerException {
        return run(options(RowBenchmark.class, "row")
                .param("workload", workload)
                .forks(1)
                .warmupIterations(8)
                .measurementIterations(5));
    }

    /** Returns the microseconds per call of a benchmark method. */
    static Samples call(Class<?> benchmark, String method) throws RunnerException {
        return run(options(benchmark, method));
    }

    private static ChainedOptionsBuilder options(Class<?> benchmark, String method) {
        return new OptionsBuilder()
                .include(benchmark.getName() + "." + method + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(3)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(800))
                .measurementIterations(3)
                .measurementTime(TimeValue.milliseconds(400))
                .jvmArgs(
                        "-XX:+UseSerialGC",
                        "-Xmn16m",
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-XX:+UseTransparentHugePages")
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static Samples run(ChainedOptionsBuilder options) throws RunnerException {
        return new Samples(new Runner(options.build())
                .runSingle().getBenchmarkResults().stream()
                        .flatMap(fork -> fork.getIterationResults().stream())
                        .mapToDouble(iteration -> iteration.getPrimaryResult().getScore()));
    }
}
