package io.github.nilometer.engine.learn;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Climbs a log evidence by BFGS within bounds. It only ever moves to a higher point. Its line search needs no bracket
 * and no smoothness, since pruning and outliers put small jumps into the evidence and every value costs a whole pass.
 */
public final class Ascent {
    /** A slope, in nats per unit, that counts as level. */
    private static final double LEVEL = 1e-3;
    /** Gains below this many nats, several times in a row, end the climb. */
    private static final double SMALL_GAIN = 1e-3;

    private static final int SMALL_GAINS = 3;
    /** Where no step gains anything, this is a summit if the slope promised less than this many nats. */
    private static final double SMALL_PROMISE = 0.5;

    private static final double LONGEST_STEP = 3;
    private static final int MOST_TRIALS = 6;

    private final Landscape landscape;
    private final List<Bounds> ranges;
    private Point here;
    private RealMatrix inverseCurvature;

    /** A position with its height and gradient. */
    public record Point(RealVector position, double height, RealVector gradient) {}

    /** What is climbed. */
    public interface Landscape {
        /** Returns the point at a position, or nothing if it cannot be had. */
        Optional<Point> at(RealVector position);

        /** Returns whether more points may be asked for. */
        boolean hasPassesLeft();
    }

    /** Prepares a climb. */
    public Ascent(Landscape landscape, Point start, List<Bounds> ranges) {
        this.landscape = landscape;
        this.ranges = ranges;
        here = start;
        inverseCurvature = firstGuess(start);
    }

    /** No coordinate then moves by more than 1, however steep it is. */
    private static RealMatrix firstGuess(Point point) {
        return MatrixUtils.createRealDiagonalMatrix(
                point.gradient().map(slope -> 1 / Math.max(1, Math.abs(slope))).toArray());
    }

    /** Climbs, and returns whether it reached a summit. */
    public boolean climb() {
        boolean fresh = true;
        double promise = Double.POSITIVE_INFINITY;
        for (int smallGains = 0; smallGains < SMALL_GAINS; ) {
            RealVector slope = free(here.gradient());
            if (slope.getLInfNorm() < LEVEL) {
                return true;
            }
            RealVector direction = free(inverseCurvature.operate(slope));
            direction = direction.mapDivide(Math.max(1, direction.getLInfNorm() / LONGEST_STEP));
            promise = Math.min(promise, Math.abs(direction.dotProduct(slope)) / 2);
            Optional<Point> higher = search(direction);
            if (higher.isPresent()) {
                boolean small = higher.get().height() - here.height() < SMALL_GAIN && promise < SMALL_PROMISE;
                smallGains = small ? smallGains + 1 : 0;
                learnCurvature(higher.get());
                here = higher.get();
                fresh = false;
                promise = Double.POSITIVE_INFINITY;
            } else if (fresh || !landscape.hasPassesLeft()) {
                return landscape.hasPassesLeft() && promise < SMALL_PROMISE;
            } else {
                inverseCurvature = firstGuess(here);
                fresh = true;
            }
        }
        return true;
    }

    /** Returns a direction without the parts that lead out of the bounds. */
    private RealVector free(RealVector direction) {
        RealVector free = direction.copy();
        for (int i = 0; i < ranges.size(); i++) {
            double position = here.position().getEntry(i);
            Bounds range = ranges.get(i);
            if (direction.getEntry(i) < 0 ? position <= range.lowest() : position >= range.highest()) {
                free.setEntry(i, 0);
            }
        }
        return free;
    }

    private Optional<Point> search(RealVector direction) {
        double slope = direction.dotProduct(here.gradient());
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && slope > 0 && landscape.hasPassesLeft(); trial++) {
            RealVector position = new ArrayRealVector(ranges.size());
            for (int i = 0; i < ranges.size(); i++) {
                position.setEntry(
                        i, ranges.get(i).nearest(here.position().getEntry(i) + length * direction.getEntry(i)));
            }
            Optional<Point> point = landscape.at(position);
            double gain = point.map(Point::height).orElse(Double.NEGATIVE_INFINITY) - here.height();
            if (gain > 1e-4 * length * slope) {
                return point;
            }
            // The top of the parabola through both heights and the first slope.
            length *= Math.max(0.1, Math.min(0.5, length * slope / (2 * (length * slope - gain))));
        }
        return Optional.empty();
    }

    /** H ← (I − s y'/s'y) H (I − y s'/s'y) + s s'/s'y, for the step s and the fall y in the gradient. */
    private void learnCurvature(Point next) {
        RealVector step = next.position().subtract(here.position());
        RealVector fall = here.gradient().subtract(next.gradient());
        double bend = step.dotProduct(fall);
        if (!(bend > 1e-3 * Math.abs(step.dotProduct(here.gradient())))) {
            // The slope has not eased, so the next step should be longer.
            inverseCurvature = inverseCurvature.scalarMultiply(2);
            return;
        }
        RealVector mapped = inverseCurvature.operate(fall);
        RealVector half = step.mapMultiply((1 + fall.dotProduct(mapped) / bend) / 2)
                .subtract(mapped)
                .mapDivide(bend);
        inverseCurvature = inverseCurvature.add(half.outerProduct(step)).add(step.outerProduct(half));
    }
}
