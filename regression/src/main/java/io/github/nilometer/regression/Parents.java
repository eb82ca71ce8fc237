package io.github.nilometer.regression;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.regression.design.ParentGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * For each series, the others on whose values in the same row it is conditioned. No series is its own ancestor, so the
 * product of the conditional densities is a joint density with correlated noise (Vecchia's form), at a cost linear in
 * the number of series. Immutable.
 */
public final class Parents {
    private static final String NONE = "0";

    private final int[][] bySeries;
    private final int[] order;

    /** How far one series is from another. An infinite distance rules a parent out. */
    @FunctionalInterface
    public interface Distance {
        /** Returns the distance, which is 0 or more. */
        double between(int series, int other);
    }

    private Parents(int[][] bySeries, int[] order) {
        this.bySeries = bySeries;
        this.order = order;
    }

    /**
     * Orders the series, beginning with the most central and then each as far as possible from those before it, and gives
     * each its nearest earlier ones. Names break ties, so the order of the columns has no say.
     */
    public static Parents nearest(List<String> names, Distance distance, int most) {
        List<Integer> waiting = new ArrayList<>(byName(names));
        int[] order = new int[names.size()];
        int[][] parents = new int[order.length][0];
        double[][] parentDistances = new double[order.length][0];
        Comparator<Integer> remoteness = Comparator.comparingDouble(
                series -> parents[series].length == 0 ? Double.POSITIVE_INFINITY : parentDistances[series][0]);
        for (int place = 0; place < order.length; place++) {
            Integer next = place == 0 ? mostCentral(waiting, distance) : Collections.max(waiting, remoteness);
            order[place] = next;
            waiting.remove(next);
            for (int later : waiting) {
                double apart = distance.between(later, next);
                int rank = parents[later].length;
                while (rank > 0 && apart < parentDistances[later][rank - 1]) {
                    rank--;
                }
                if (rank < most && apart < Double.POSITIVE_INFINITY) {
                    int size = Math.min(most, parents[later].length + 1);
                    parents[later] = Arrays.copyOf(parents[later], size);
                    parentDistances[later] = Arrays.copyOf(parentDistances[later], size);
                    System.arraycopy(parents[later], rank, parents[later], rank + 1, size - rank - 1);
                    System.arraycopy(parentDistances[later], rank, parentDistances[later], rank + 1, size - rank - 1);
                    parents[later][rank] = next;
                    parentDistances[later][rank] = apart;
                }
            }
        }
        return new Parents(parents, order);
    }

    private static List<Integer> byName(List<String> names) {
        return IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparing(names::get))
                .toList();
    }

    /** Returns the series with the most links, and of those the one with the least total distance. */
    private static Integer mostCentral(List<Integer> all, Distance distance) {
        int[] unlinked = new int[all.size()];
        double[] total = new double[all.size()];
        for (int series : all) {
            for (int other : all) {
                double apart = series == other ? 0 : distance.between(series, other);
                unlinked[series] += Double.isFinite(apart) ? 0 : 1;
                total[series] += Double.isFinite(apart) ? apart : 0;
            }
        }
        return Collections.min(
                all,
                Comparator.<Integer>comparingInt(series -> unlinked[series])
                        .thenComparingDouble(series -> total[series]));
    }

    /**
     * Reads what {@link #format} writes.
     *
     * @throws ConfigurationException if the text does not fit the series, or makes one its own ancestor
     */
    public static Parents parse(String text, List<String> names) {
        List<Integer> numbered = byName(names);
        List<String> lists = Splitter.on('/').trimResults().splitToList(text);
        if (lists.size() != names.size()) {
            throw refusal("has %s lists for %s series".formatted(lists.size(), names.size()));
        }
        int[][] parents = new int[names.size()][];
        for (int i = 0; i < parents.length; i++) {
            List<Integer> own = new ArrayList<>();
            for (String entry : lists.get(i).equals(NONE)
                    ? List.<String>of()
                    : Splitter.on('+').split(lists.get(i))) {
                Integer number = Ints.tryParse(entry.strip());
                if (number == null || number < 1 || number > parents.length || own.contains(numbered.get(number - 1))) {
                    throw refusal(
                            "cannot give '%s' the parents '%s'".formatted(names.get(numbered.get(i)), lists.get(i)));
                }
                own.add(numbered.get(number - 1));
            }
            parents[numbered.get(i)] = Ints.toArray(own);
        }
        return new Parents(parents, parentsFirst(parents, numbered, names));
    }

    private static int[] parentsFirst(int[][] parents, List<Integer> numbered, List<String> names) {
        Set<Integer> placed = new LinkedHashSet<>();
        while (placed.size() < parents.length) {
            int before = placed.size();
            for (int series : numbered) {
                if (placed.containsAll(Ints.asList(parents[series]))) {
                    placed.add(series);
                }
            }
            if (placed.size() == before) {
                int stuck = numbered.stream()
                        .filter(series -> !placed.contains(series))
                        .findFirst()
                        .orElseThrow();
                throw refusal("has a circle among the ancestors of '%s'".formatted(names.get(stuck)));
            }
        }
        return Ints.toArray(placed);
    }

    private static ConfigurationException refusal(String cause) {
        return new ConfigurationException(
                "Option 'graph' %s. Number the series from 1 in the order of their names, and list each one's parents in that order, with 0 for none: 0/1/1+2."
                        .formatted(cause));
    }

    /** Returns text such as {@code 0/1/1+2}: each series' parents, with the series numbered in the order of their names. */
    public String format(List<String> names) {
        List<Integer> numbered = byName(names);
        int[] numbers = new int[names.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[numbered.get(i)] = i + 1;
        }
        return numbered.stream()
                .map(series -> Arrays.stream(bySeries[series])
                        .map(parent -> numbers[parent])
                        .toArray())
                .map(own -> own.length == 0 ? NONE : Ints.join("+", own))
                .collect(Collectors.joining("/"));
    }

    /** Returns a series' parents, nearest first, in a new array. */
    public int[] of(int series) {
        return bySeries[series].clone();
    }

    /** Returns all series, each after its parents, in a new array. */
    public int[] order() {
        return order.clone();
    }

    /**
     * Returns the variance of a series, where each series is a weighted sum of its parents plus independent noise.
     *
     * @param coefficients by series, the weights of its parents
     * @param noise by series, the variance of its own noise
     */
    public double variance(int series, double[][] coefficients, double[] noise) {
        return graph().variance(series, coefficients, noise);
    }

    ParentGraph graph() {
        return new ParentGraph(order, bySeries);
    }
}
