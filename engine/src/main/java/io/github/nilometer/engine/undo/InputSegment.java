package io.github.nilometer.engine.undo;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.api.model.Quantity;
import io.github.nilometer.engine.prepare.Transforms;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Measurement;
import io.github.nilometer.engine.result.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A segment in the input's rows and units. */
final class InputSegment implements Segment {
    /** A straight line bends on its way back through a transform or a gap. It is drawn in this many pieces. */
    private static final int PIECES = 32;

    private final Segment found;
    private final long start;
    private final Optional<RowTime> time;
    /** The input's index at the ends of each piece. */
    private final long[] knots;
    /** By series, the level at each knot. */
    private final double[][] levels;
    /** Level, slope and noise of each series in turn. */
    private final double[] summary;
    /** By series, the derivative of the way back at its level. */
    private final double[] stretch;

    private final int exogenous;
    private final Transforms transforms;

    InputSegment(Segment found, InputView view) {
        int seriesCount = view.series();
        exogenous = view.exogenous();
        stretch = new double[seriesCount];
        this.found = found;
        start = view.index(found.start());
        time = view.time(found.start());
        transforms = view.transforms();
        long rows = found.end() - found.start();
        boolean bends = transforms.undoesAny() || view.index(found.end()) - start != rows;
        long[] knotRows = new long[(bends ? (int) Math.min(PIECES, rows) : 1) + 1];
        Arrays.setAll(knotRows, knot -> found.start() + rows * knot / (knotRows.length - 1));
        knots = Arrays.stream(knotRows).map(view::index).toArray();
        levels = new double[seriesCount][knots.length];
        summary = new double[3 * seriesCount];
        for (int series = 0; series < seriesCount; series++) {
            for (int knot = 0; knot < knots.length; knot++) {
                levels[series][knot] = transforms.undoLevel(series, found.levelAt(knotRows[knot], series));
            }
            summary[3 * series] = transforms.undoLevel(series, found.level(series));
            summary[3 * series + 1] = transforms.undoesAny() && !Double.isNaN(found.slope(series))
                    ? (levelAtEnd(series) - levelAtStart(series)) / (double) rows
                    : found.slope(series);
            summary[3 * series + 2] = transforms.undoDistance(series, found.level(series), found.noise(series));
            double nudge = 1e-6 * (1 + Math.abs(found.level(series)));
            stretch[series] =
                    transforms.undoesAny() ? transforms.undoDistance(series, found.level(series), nudge) / nudge : 1;
        }
    }

    private InputSegment(InputSegment later, long start, Optional<RowTime> time) {
        found = later.found;
        knots = later.knots;
        levels = later.levels;
        summary = later.summary;
        stretch = later.stretch;
        exogenous = later.exogenous;
        transforms = later.transforms;
        this.start = start;
        this.time = time;
    }

    /** Returns this segment, reaching back to where another began. */
    InputSegment from(InputSegment earlier) {
        return new InputSegment(this, earlier.start, earlier.time);
    }

    @Override
    public long start() {
        return start;
    }

    @Override
    public Optional<RowTime> time() {
        return time;
    }

    @Override
    public long end() {
        return knots[knots.length - 1];
    }

    @Override
    public String model() {
        return found.model();
    }

    @Override
    public double level(int series) {
        return summary[3 * series];
    }

    @Override
    public double slope(int series) {
        return summary[3 * series + 1];
    }

    @Override
    public double noise(int series) {
        return summary[3 * series + 2];
    }

    @Override
    public double levelAt(long index, int series) {
        int piece = 0;
        while (piece + 2 < knots.length && knots[piece + 1] <= index) {
            piece++;
        }
        double share = (double) (index - knots[piece]) / (double) Math.max(1, knots[piece + 1] - knots[piece]);
        return levels[series][piece] + share * (levels[series][piece + 1] - levels[series][piece]);
    }

    @Override
    public List<Measurement> measurements(int series) {
        return found.measurements(series).stream().map(this::inInputUnits).toList();
    }

    /** Takes a measurement back by the delta method. A covariate's coefficient is a pure number. */
    Measurement inInputUnits(Measurement measured) {
        Quantity quantity = measured.quantity();
        int series = quantity.series();
        if (quantity.unit() == Quantity.Unit.NONE || quantity.column() >= exogenous || !(stretch[series] > 0)) {
            return measured;
        }
        double value = quantity.unit() == Quantity.Unit.LEVEL && !Double.isNaN(level(series))
                ? level(series) + stretch[series] * (measured.value() - found.level(series))
                : stretch[series] * measured.value();
        return new Measurement(quantity, value, stretch[series] * measured.standardError());
    }

    /** Takes back an aspect's value at one of its ends. */
    double atChange(int series, Aspect aspect, double value) {
        return switch (aspect) {
            case LEVEL -> transforms.undoLevel(series, value);
            case SLOPE -> Double.isNaN(slope(series)) ? 0 : slope(series);
            case NOISE -> transforms.undoDistance(series, found.level(series), value);
        };
    }

    private double levelAtStart(int series) {
        return levels[series][0];
    }

    private double levelAtEnd(int series) {
        return levels[series][knots.length - 1];
    }

    @Override
    public String toString() {
        return "Segment[start=" + start + ", end=" + end() + ", model=" + model() + "]";
    }
}
