package io.github.nilometer.engine.beside;

import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.api.model.Segments;
import java.util.ArrayList;
import java.util.List;

/**
 * Models that between them cover each series once. They are independent given the segmentation, so a row's density is
 * the product of theirs. The first one's hyperparameters are those that can be learned.
 */
public final class SideBySide implements Model {
    final List<Part> parts;

    /** By series of the whole table: its part, and its number there. */
    final int[] partOf;

    final int[] placeOf;

    /** A model, and the series for which it was made. */
    public record Part(Model model, Share share) {}

    /** Takes parts whose shares are disjoint and leave no series out. */
    public SideBySide(List<Part> parts) {
        this.parts = List.copyOf(parts);
        partOf = new int
                [parts.stream().mapToInt(part -> part.share().series.length).sum()];
        placeOf = new int[partOf.length];
        for (int part = 0; part < parts.size(); part++) {
            int[] series = parts.get(part).share().series;
            for (int own = 0; own < series.length; own++) {
                partOf[series[own]] = part;
                placeOf[series[own]] = own;
            }
        }
    }

    private Part part(int series) {
        return parts.get(partOf[series]);
    }

    @Override
    public int lags() {
        return parts.stream().mapToInt(part -> part.model().lags()).max().orElse(0);
    }

    @Override
    public Domain domain(int series) {
        return part(series).model().domain(placeOf[series]);
    }

    @Override
    public boolean needsUnscaled(int series) {
        return part(series).model().needsUnscaled(placeOf[series]);
    }

    @Override
    public boolean wantsRaw(int column) {
        return parts.stream()
                .anyMatch(part -> part.share().ownColumn(column) >= 0
                        && part.model().wantsRaw(part.share().ownColumn(column)));
    }

    @Override
    public boolean needsExogenous(int series, int column) {
        int own = part(series).share().ownColumn(column);
        return own >= 0 && part(series).model().needsExogenous(placeOf[series], own);
    }

    @Override
    public List<Integer> parents(int series) {
        return part(series).model().parents(placeOf[series]).stream()
                .map(own -> part(series).share().series[own])
                .toList();
    }

    @Override
    public List<Quantity> quantities() {
        List<Quantity> all = new ArrayList<>();
        for (Part part : parts) {
            part.model().quantities().forEach(quantity -> all.add(inWholeTable(quantity, part.share())));
        }
        return all;
    }

    private static Quantity inWholeTable(Quantity own, Share share) {
        int series = share.series[own.series()];
        Quantity moved = switch (own.unit()) {
            case LEVEL -> Quantity.level(series, own.name());
            case SIZE -> Quantity.size(series, own.name());
            case COEFFICIENT -> Quantity.coefficient(series, own.name(), share.columns[own.column()]);
            case NONE -> Quantity.number(series, own.name(), own.smallestChange());
        };
        return moved.otherwise(own.usualValue());
    }

    @Override
    public boolean hasCompleteSummaries() {
        return parts.stream().allMatch(part -> part.model().hasCompleteSummaries());
    }

    @Override
    public long bytes(int slots) {
        return parts.stream().mapToLong(part -> part.model().bytes(slots)).sum();
    }

    @Override
    public Segments createSegments() {
        return new SideBySideSegments(this);
    }
}
