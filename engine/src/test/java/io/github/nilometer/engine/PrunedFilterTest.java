package io.github.nilometer.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.engine.result.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the filter, row by row and over many changes, with a plain one that keeps the most probable segments. */
class PrunedFilterTest {
    private static final double VARIANCE = 9;

    /** Unit noise around a level with the prior Normal(0, VARIANCE). */
    private static final class Candidate {
        final List<Long> starts;
        double logJoint;
        double logBestPath;
        double mean;
        double variance = VARIANCE;

        Candidate(List<Long> starts, double logJoint, double logBestPath) {
            this.starts = starts;
            this.logJoint = logJoint;
            this.logBestPath = logBestPath;
        }

        void multiply(double log) {
            logJoint += log;
            logBestPath += log;
        }

        void take(double value) {
            double error = value - mean;
            multiply(-0.5 * (Math.log(2 * Math.PI * (1 + variance)) + error * error / (1 + variance)));
            mean += error * variance / (1 + variance);
            variance /= 1 + variance;
        }
    }

    private static Candidate best(List<Candidate> kept) {
        return Collections.max(kept, Comparator.comparingDouble(candidate -> candidate.logBestPath));
    }

    private static Candidate changeAt(long row, List<Candidate> kept, double hazard) {
        double top = kept.stream().mapToDouble(each -> each.logJoint).max().orElseThrow();
        double sum =
                kept.stream().mapToDouble(each -> Math.exp(each.logJoint - top)).sum();
        List<Long> starts = new ArrayList<>(best(kept).starts);
        starts.add(row);
        return new Candidate(starts, top + Math.log(sum * hazard), best(kept).logBestPath + Math.log(hazard));
    }

    // Jumps of 60 leave weights that underflow, and a hazard of 0.3 leaves the best path a tiny share of the mass.
    @ParameterizedTest
    @CsvSource({"5, 0.02, 2", "30, 0.02, 2", "30, 0.02, 60", "30, 0.3, 1", "1000, 0.3, 1"})
    void theSameSegmentsAreKeptAndTheSamePathIsBest(int keep, double hazard, double jump) {
        double[] series = ToyPlugins.series(keep, 400, 25, jump);
        Detector detector = ToyPlugins.builder()
                .model("shift:variance=" + VARIANCE)
                .hazard("listed:values=" + hazard)
                .pruner("top:keep=" + keep)
                .build();
        List<Candidate> kept = new ArrayList<>();
        for (int row = 0; row < series.length; row++) {
            long now = row;
            double value = series[row];
            Candidate fresh = row == 0 ? new Candidate(List.of(now), 0, 0) : changeAt(row, kept, hazard);
            kept.forEach(candidate -> candidate.multiply(Math.log1p(-hazard)));
            kept.add(fresh);
            kept.forEach(candidate -> candidate.take(value));
            if (kept.size() > keep) {
                kept.remove(Collections.min(kept, Comparator.comparingDouble(candidate -> candidate.logJoint)));
            }

            detector.update(value);

            assertEquals(
                    kept.stream()
                            .map(candidate -> now - candidate.starts.get(candidate.starts.size() - 1))
                            .collect(Collectors.toSet()),
                    detector.runLengths().overall().keySet());
            assertEquals(
                    best(kept).starts,
                    detector.segmentation().segments().stream()
                            .map(Segment::start)
                            .toList());
        }
    }
}
