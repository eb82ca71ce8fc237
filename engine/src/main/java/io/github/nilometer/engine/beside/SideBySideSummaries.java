package io.github.nilometer.engine.beside;

import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.api.model.Segments;
import io.github.nilometer.api.model.Summaries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the parts' summaries. The series of a part that has none stay unknown. */
final class SideBySideSummaries implements Summaries {
    private static final Summaries UNKNOWN = (slot, level, slope, noise) -> {};

    private final SideBySide model;
    private final List<Part> parts;

    private static final class Part {
        final Summaries summaries;
        final Share share;
        final double[] level;
        final double[] slope;
        final double[] noise;
        final double[] values;
        final double[] errors;

        Part(SideBySide.Part part, Segments segments) {
            summaries = segments.summaries().orElse(UNKNOWN);
            share = part.share();
            level = new double[share.series.length];
            slope = new double[level.length];
            noise = new double[level.length];
            values = new double[part.model().quantities().size()];
            errors = new double[values.length];
        }
    }

    SideBySideSummaries(SideBySide model, List<Segments> segments) {

        this.model = model;
        parts = IntStream.range(0, segments.size())
                .mapToObj(i -> new Part(model.parts.get(i), segments.get(i)))
                .toList();
    }

    private static double[] unknown(double[] reused) {
        Arrays.fill(reused, Double.NaN);
        return reused;
    }

    @Override
    public void summarise(int slot, double[] level, double[] slope, double[] noise) {
        for (Part part : parts) {
            part.summaries.summarise(slot, unknown(part.level), unknown(part.slope), unknown(part.noise));
            part.share.scatter(part.level, level);
            part.share.scatter(part.slope, slope);
            part.share.scatter(part.noise, noise);
        }
    }

    @Override
    public void measure(int slot, double[] values, double[] standardErrors) {
        int at = 0;
        for (Part part : parts) {
            part.summaries.measure(slot, unknown(part.values), unknown(part.errors));
            System.arraycopy(part.values, 0, values, at, part.values.length);
            System.arraycopy(part.errors, 0, standardErrors, at, part.values.length);
            at += part.values.length;
        }
    }

    @Override
    public @Nullable CorrelatedNoise correlatedNoise(int slot, int series) {
        return parts.get(model.partOf[series]).summaries.correlatedNoise(slot, model.placeOf[series]);
    }
}
