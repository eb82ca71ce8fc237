package io.github.nilometer.engine.undo;

import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Episode;
import io.github.nilometer.engine.result.Outlier;
import io.github.nilometer.engine.result.Segment;
import io.github.nilometer.engine.result.Segmentation;
import io.github.nilometer.engine.result.SelfCheck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;

/** The MAP segmentation in the input's rows and units. */
public final class InputSegmentation implements Segmentation {
    private final List<InputSegment> segments = new ArrayList<>();
    private final List<Changepoint> changes = new ArrayList<>();
    private final List<Outlier> outliers = new ArrayList<>();

    private final List<Episode> episodes = new ArrayList<>();
    private final SelfCheck selfCheck;

    private InputSegmentation(SelfCheck selfCheck) {
        this.selfCheck = selfCheck;
    }

    /** Takes back what one run found, less the segments that lie wholly in a stream's history. */
    public InputSegmentation(Segmentation found, InputView view) {
        selfCheck = found.selfCheck();
        IdentityHashMap<Changepoint, Changepoint> takenBack = new IdentityHashMap<>();
        for (int place = 0; place < found.segments().size(); place++) {
            InputSegment segment = new InputSegment(found.segments().get(place), view);
            if (!segments.isEmpty()) {
                Changepoint change = found.changepoints().get(place - 1);
                changes.add(new InputChange(
                        change,
                        view.index(change.earliest()),
                        view.index(change.latest()),
                        segments.get(segments.size() - 1),
                        segment));
                takenBack.put(change, changes.get(changes.size() - 1));
            }
            if (segment.end() > 0) {
                segments.add(segment);
            }
        }
        for (Episode episode : found.episodes()) {
            if (takenBack.containsKey(episode.departure())) {
                episodes.add(new Episode(
                        episode.changes().stream().map(takenBack::get).toList()));
            }
        }
        found.outliers().forEach(outlier -> view.outlier(outlier).ifPresent(outliers::add));
    }

    /**
     * Returns this one's changes before a row, and a later run's from that row on. The segment between them is described
     * by the later run.
     */
    public InputSegmentation then(InputSegmentation later, long cut) {
        if (segments.isEmpty() || later.segments.isEmpty()) {
            return segments.isEmpty() ? later : this;
        }
        int kept = changesBefore(cut);
        int skipped = later.changesBefore(cut);
        InputSegmentation whole = new InputSegmentation(later.selfCheck);
        whole.segments.addAll(segments.subList(0, kept));
        whole.segments.add(later.segments.get(skipped).from(segments.get(kept)));
        whole.segments.addAll(later.segments.subList(skipped + 1, later.segments.size()));
        whole.changes.addAll(changes.subList(0, kept));
        whole.changes.addAll(later.changes.subList(skipped, later.changes.size()));
        outliers.stream().filter(outlier -> outlier.index() < cut).forEach(whole.outliers::add);
        later.outliers.stream().filter(outlier -> outlier.index() >= cut).forEach(whole.outliers::add);
        episodes.stream().filter(episode -> episode.end() < cut).forEach(whole.episodes::add);
        later.episodes.stream().filter(episode -> episode.start() >= cut).forEach(whole.episodes::add);
        return whole;
    }

    private int changesBefore(long index) {
        return (int) changes.stream().filter(change -> change.index() < index).count();
    }

    @Override
    public List<Segment> segments() {
        return Collections.unmodifiableList(segments);
    }

    @Override
    public List<Changepoint> changepoints() {
        return Collections.unmodifiableList(changes);
    }

    @Override
    public List<Outlier> outliers() {
        return Collections.unmodifiableList(outliers);
    }

    @Override
    public List<Episode> episodes() {
        return Collections.unmodifiableList(episodes);
    }

    @Override
    public SelfCheck selfCheck() {
        return selfCheck;
    }

    @Override
    public String toString() {
        return "Segmentation[segments=%s, changepoints=%s, outliers=%s]".formatted(segments, changes, outliers);
    }
}
