package io.github.nilometer.io.result;

import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Episode;
import io.github.nilometer.engine.result.Segmentation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What people are shown as one thing: a change, or all the changes of an episode.
 *
 * @param changes its changes, in order
 */
public record Event(List<Changepoint> changes) {
    /** Returns a segmentation's events, in order. */
    public static List<Event> of(Segmentation found) {
        List<Event> events = new ArrayList<>();
        Deque<Episode> episodes = new ArrayDeque<>(found.episodes());
        List<Changepoint> all = found.changepoints();
        for (int next = 0;
                next < all.size();
                next += events.get(events.size() - 1).changes().size()) {
            boolean departs = !episodes.isEmpty()
                    && episodes.element().start() == all.get(next).index();
            events.add(new Event(departs ? episodes.remove().changes() : all.subList(next, next + 1)));
        }
        return events;
    }

    /** Returns whether it is an episode. */
    public boolean isEpisode() {
        return changes.size() > 1;
    }

    /** Returns the change that begins it. */
    public Changepoint first() {
        return changes.get(0);
    }

    /** Returns the change that ends an episode, or else the only one. */
    public Changepoint last() {
        return changes.get(changes.size() - 1);
    }

    /** Returns the confidence of its less certain end. */
    public double confidence() {
        return Math.min(first().confidence(), last().confidence());
    }

    /** Returns those of the first so many series that clearly changed, the clearest first. */
    public List<Integer> changedSeries(int series) {
        return IntStream.range(0, series)
                .filter(column -> !Difference.clear(first(), column).isEmpty())
                .boxed()
                .sorted(Comparator.comparingDouble(column -> -first().strength(column)))
                .toList();
    }

    /** Returns what clearly differs in a series. In an episode, the level is its mean, beside the level around it. */
    public List<Difference> differences(int series) {
        List<Difference> differences = Difference.clear(first(), series);
        if (isEpisode() && first().changed(series).contains(Aspect.LEVEL)) {
            Episode episode = new Episode(changes);
            double baseline = episode.baseline(series);
            differences.removeIf(difference ->
                    difference.word().equals("level") || difference.word().equals("slope"));
            differences.add(0, Difference.ofLevels(first(), series, baseline, baseline + episode.size(series)));
        }
        return differences;
    }
}
