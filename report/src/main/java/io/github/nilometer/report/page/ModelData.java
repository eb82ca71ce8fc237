package io.github.nilometer.report.page;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.report.recording.Belief;
import io.github.nilometer.report.recording.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** The models and what was believed of them. They are ranked by the rows that they describe, then by their chances. */
final class ModelData {
    private static final int MOST_MODELS = 500;
    private static final int SHADES_PER_DECADE = 10;

    private final SortedMap<Long, Belief> beliefs;
    private final long spacing;
    private final Map<String, Course> courses = new LinkedHashMap<>();
    private final Map<String, Integer> ranks = new HashMap<>();
    private final List<Course> ranked;
    private final List<String> pair;

    private static final class Course {
        final String name;
        final double[] chances;
        final double[] logBayesFactors;
        long rows;
        double totalChance;

        Course(String name, int samples) {
            this.name = name;
            chances = new double[samples];
            logBayesFactors = new double[samples];
            Arrays.fill(logBayesFactors, Double.NaN);
        }
    }

    ModelData(Detector detector, Recording recording, Segmentation found, List<String> pair) {
        this.pair = pair;
        beliefs = recording.beliefs();
        spacing = recording.beliefSpacing();
        detector.models().forEach(this::course);
        int sample = 0;
        for (Belief belief : beliefs.values()) {
            for (int model = 0; model < belief.models().size(); model++) {
                Course course = course(belief.models().get(model));
                course.chances[sample] = belief.chance(model);
                course.logBayesFactors[sample] = belief.logBayesFactor(model);
                course.totalChance += belief.chance(model);
            }
            sample++;
        }
        for (Segment segment : found.segments()) {
            course(segment.model()).rows += segment.end() - segment.start();
        }
        ranked = courses.values().stream()
                .sorted(Comparator.<Course>comparingLong(course -> -course.rows)
                        .thenComparingDouble(course -> -course.totalChance))
                .limit(MOST_MODELS)
                .toList();
        ranked.forEach(course -> ranks.put(course.name, ranks.size()));
    }

    private Course course(String model) {
        return courses.computeIfAbsent(model, name -> new Course(name, beliefs.size()));
    }

    /** Returns a model's place in the page's list, or one past the end if it is left out. */
    int rank(String model) {
        return ranks.getOrDefault(model, ranked.size());
    }

    JsonObject models() {
        List<JsonObject> listed = new ArrayList<>();
        for (Course course : ranked) {
            listed.add(new JsonObject()
                    .put("name", Captions.name(course.name))
                    .put("rows", course.rows)
                    .put("chances", Packed.toDecimals(course.chances, 3))
                    .put("logBayesFactors", Packed.toDecimals(course.logBayesFactors, 2)));
        }
        List<Integer> compared =
                ranks.keySet().containsAll(pair) ? pair.stream().map(this::rank).toList() : List.of();
        return new JsonObject()
                .put("count", courses.size())
                .put("listed", listed)
                .put("compared", compared);
    }

    JsonObject beliefs() {
        double[] logSgv = beliefs.values().stream().mapToDouble(Belief::logSgv).toArray();
        return new JsonObject()
                .put("spacing", spacing)
                .put("rows", beliefs.keySet())
                .put("logSgv", Packed.toDecimals(logSgv, 2))
                .put("shadesPerDecade", SHADES_PER_DECADE)
                .put(
                        "runLengths",
                        beliefs.values().stream().map(ModelData::runLengths).toList());
    }

    /** Returns pairs of a run length and its shade, which counts down from a chance of 1. The most probable is first. */
    private static List<Long> runLengths(Belief belief) {
        List<Long> pairs = new ArrayList<>();
        for (int rank = 0; rank < belief.runLengths(); rank++) {
            pairs.add(belief.runLength(rank));
            pairs.add(Math.round(-SHADES_PER_DECADE * Math.log10(belief.runLengthChance(rank))));
        }
        return pairs;
    }
}
