package io.github.nilometer.benchmarks.streams;

import io.github.nilometer.benchmarks.support.Release;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The time of a key that is restored and saved at every row, beside release 1's. The size is the number of turns. */
public final class RestoreCost {
    private static final int ROWS_PER_TURN = 5;

    private RestoreCost() {}

    /** The two take turns in one JVM. The first half of the turns warm it up. */
    public static void run(List<String> arguments) throws Exception {
        Flags flags = Flags.of(arguments, 60);
        try (URLClassLoader release = releasedLibraries()) {
            Runnable theirs = released(release, flags.settings());
            Runnable ours = new RoundTrips(Stream.concat(flags.settings().stream(), Stream.of("--survey", "off"))
                    .toList());
            DescriptiveStatistics before = new DescriptiveStatistics(Math.max(1, flags.size() / 2));
            DescriptiveStatistics now = new DescriptiveStatistics(before.getWindowSize());
            for (int turn = 0; turn < flags.size(); turn++) {
                before.addValue(microsPerRow(theirs));
                now.addValue(microsPerRow(ours));
            }
            System.out.printf(
                    Locale.ROOT,
                    "Microseconds per row: %.0f in release 1, and %.0f with --survey off. Ratio %.2f (target: at most 0.33).%n",
                    before.getPercentile(50),
                    now.getPercentile(50),
                    now.getPercentile(50) / before.getPercentile(50));
        }
    }

    private static double microsPerRow(Runnable keys) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int row = 0; row < ROWS_PER_TURN; row++) {
            keys.run();
        }
        long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        return nanos / 1e3 / ROWS_PER_TURN / RoundTrips.KEYS;
    }

    /** Returns a loader of these benchmarks, with the release's jars. */
    private static URLClassLoader releasedLibraries() throws IOException, InterruptedException {
        List<URL> urls = new ArrayList<>();
        urls.add(RoundTrips.class.getProtectionDomain().getCodeSource().getLocation());
        try (Stream<Path> jars = Files.list(Release.built("benchmarks").resolve("benchmarks/target/lib"))) {
            for (Path jar : jars.toList()) {
                urls.add(jar.toUri().toURL());
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** The release finds its plugins through the thread's loader. */
    private static Runnable released(ClassLoader release, List<String> settings) throws ReflectiveOperationException {
        ClassLoader own = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(release);
        try {
            return (Runnable) release.loadClass(RoundTrips.class.getName())
                    .getConstructor(List.class)
                    .newInstance(settings);
        } finally {
            Thread.currentThread().setContextClassLoader(own);
        }
    }
}
