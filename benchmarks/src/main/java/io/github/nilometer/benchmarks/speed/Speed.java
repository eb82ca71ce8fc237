package io.github.nilometer.benchmarks.speed;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.benchmarks.support.Skipped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the named comparisons, or all of them. */
public final class Speed {
    private Speed() {}

    @FunctionalInterface
    private interface Case {
        void run() throws Exception;
    }

    /** Prints each measurement with its range, and the ratios. */
    public static void run(List<String> names) throws Exception {
        Map<String, Case> cases = new LinkedHashMap<>();
        cases.put("level", LibraryCases::level);
        cases.put("preset", LibraryCases::preset);
        cases.put("gp", LibraryCases::gaussianProcess);
        cases.put("kernel", LibraryCases::kernel);
        cases.put("sites", LibraryCases::sites);
        cases.put("conditional", LibraryCases::conditionalNoise);
        cases.put("portfolios", LibraryCases::portfolios);
        cases.put("threads", LibraryCases::smallUniverse);
        cases.put("sleep", LibraryCases::sleep);
        cases.put("memory", LibraryCases::memory);
        cases.put("command", CommandCases::wholeFile);
        cases.put("small-heap", CommandCases::smallHeap);
        cases.put("default", ReleaseCases::wholeDefault);
        cases.put("signal", ReleaseCases::signal);
        cases.put("start-up", ReleaseCases::startUp);
        cases.put("release", ReleaseCases::library);
        if (!cases.keySet().containsAll(names)) {
            throw new ConfigurationException("The speed comparisons are: " + String.join(", ", cases.keySet()) + ".");
        }
        for (Map.Entry<String, Case> entry : cases.entrySet()) {
            if (names.isEmpty() || names.contains(entry.getKey())) {
                System.out.println("== " + entry.getKey());
                try {
                    entry.getValue().run();
                } catch (Skipped skipped) {
                    System.out.println("Skipped: " + skipped.getMessage());
                }
            }
        }
    }
}
