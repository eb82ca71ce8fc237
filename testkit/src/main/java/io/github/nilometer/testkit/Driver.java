package io.github.nilometer.testkit;

import io.github.nilometer.api.model.Gradients;
import io.github.nilometer.api.model.PosteriorPredictive;
import io.github.nilometer.api.model.Segments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Calls a model's segments in the engine's order. Every choice follows from the row's number, so that two runs can be
 * compared. Between rows, the slot for the next row's segment is already open.
 */
final class Driver {
    /** The usual length of a run. */
    static final int ROWS = 60;

    private static final int LASTING_SEGMENT = 10;
    private static final int MOST_KEPT = 7;

    private final Subject subject;
    private final Set<Stress> stresses;
    private final Segments segments;
    private final NavigableMap<Integer, Integer> startBySlot = new TreeMap<>();
    private int capacity;
    private int row;

    /** What one slot made of one row. */
    record Score(int slot, int start, int row, double logDensity, double outlierChance, boolean skipped) {
        String place() {
            return "row %s of the segment that began at row %s, in slot %s,".formatted(row, start, slot);
        }
    }

    /** What all slots made of one row, with their means mixed by {@link #weight}. */
    record Step(List<Score> scores, List<Double> means) {}

    Driver(Subject subject, Set<Stress> stresses) {
        this(subject, stresses, 0);
    }

    Driver(Subject subject, Set<Stress> stresses, int firstRow) {
        this(subject, stresses, firstRow, stresses.contains(Stress.GROWTH) ? 1 : ROWS + 2);
        open();
    }

    private Driver(Subject subject, Set<Stress> stresses, int row, int capacity) {
        this.subject = subject;
        this.stresses = stresses;
        this.row = row;
        this.capacity = capacity;
        segments = subject.model().createSegments();
        if (stresses.contains(Stress.WORKERS)) {
            segments.useWorkers((count, task) -> IntStream.range(0, count).forEach(i -> task.accept(count - 1 - i)));
        }
        if (stresses.contains(Stress.NO_SKIPS)) {
            segments.expectNoSkips();
        }
        if (stresses.contains(Stress.GRADIENTS)) {
            segments.gradients().ifPresent(Gradients::enable);
        }
        segments.reserve(capacity);
    }

    Segments segments() {
        return segments;
    }

    /** Returns the number of the next row. */
    int row() {
        return row;
    }

    Set<Integer> openSlots() {
        return startBySlot.navigableKeySet();
    }

    int start(int slot) {
        return Objects.requireNonNull(startBySlot.get(slot));
    }

    int slots() {
        return startBySlot.lastKey() + 1;
    }

    /** Returns a slot's weight in the mixture of means. The weights of the open slots sum to 1. */
    double weight(int slot) {
        return openSlots().contains(slot)
                ? (1.0 + slot) / openSlots().stream().mapToInt(open -> 1 + open).sum()
                : 0;
    }

    /** Returns the values of a row as this run sees them. */
    double[] observed(int number) {

        return Subject.only(
                subject.row(number),
                series -> !hasGaps()
                        || (number % 13 != 5
                                && (number + 3 * series) % 11 != 7
                                && !subject.lacksWhatItNeeds(number, series)));
    }

    private boolean hasGaps() {
        return stresses.contains(Stress.GAPS);
    }

    PosteriorPredictive predict(int slot) {
        return predict(slot, 0);
    }

    PosteriorPredictive predict(int slot, int rowsAhead) {
        Loan inputs = new Loan(subject, row + rowsAhead, subject.missingRow(), false, hasGaps(), rowsAhead);
        PosteriorPredictive predictive = segments.predict(slot, inputs);
        inputs.takeBack();
        return predictive;
    }

    List<Step> steps(int count) {
        List<Step> steps = new ArrayList<>();
        while (steps.size() < count) {
            steps.add(step());
        }
        return steps;
    }

    Step step() {
        SplittableRandom random = new SplittableRandom(row);
        // Now and then many slots close at once. One segment lasts, so that a long one is seen too.
        double chance = openSlots().size() > MOST_KEPT ? 0.5 : 0.1;
        return step(
                observed(row),
                start -> stresses.contains(Stress.PRUNING)
                        && start != LASTING_SEGMENT
                        && start != row
                        && random.nextDouble() < chance);
    }

    /** Takes one row, and then closes the segments that began at the rows given. */
    Step step(double[] values, IntPredicate closes) {
        Loan loan = new Loan(subject, row, values, false, hasGaps(), 0);
        double[] logDensity = unwritten(slots());
        boolean screens =
                stresses.contains(Stress.SCREENING) && segments.cellScreening().isPresent() && loan.presentCount() > 0;
        double[] outlierChance = screens ? unwritten(slots()) : new double[slots()];
        if (screens) {
            segments.cellScreening().orElseThrow().screen(loan, loan, loan, slots(), logDensity, outlierChance);
        } else {
            segments.score(loan, loan, slots(), logDensity);
        }
        double[] means = unwritten(subject.series());
        segments.mixMeans(IntStream.range(0, slots()).mapToDouble(this::weight).toArray(), means);
        boolean[] skip = new boolean[slots()];
        List<Score> scores = new ArrayList<>();
        for (int slot : openSlots()) {
            skip[slot] = stresses.contains(Stress.OUTLIERS)
                    && !screens
                    && row % 7 == 3
                    && (segments.skipsTogether() || (row + start(slot)) % 3 != 0);
            scores.add(new Score(slot, start(slot), row, logDensity[slot], outlierChance[slot], skip[slot]));
        }
        segments.absorb(loan, loan, scores.stream().anyMatch(Score::skipped) ? skip : null);
        loan.takeBack();
        for (Score score : scores) {
            if (closes.test(score.start())) {
                segments.close(score.slot());
                startBySlot.remove(score.slot());
            }
        }
        if (stresses.contains(Stress.LEARNING) && row % 3 == 0) {
            segments.gradients()
                    .ifPresent(gradients ->
                            gradients.set(new Learned(subject.spec(), gradients.hyperparameters()).allMoved(0.01)));
        }
        row++;
        open();
        return new Step(scores, DoubleStream.of(means).boxed().toList());
    }

    private void open() {
        int slot = 0;
        while (startBySlot.containsKey(slot)) {
            slot++;
        }
        if (slot == capacity) {
            capacity += 1 + capacity / 2;
            segments.reserve(capacity);
        }
        Loan scale = new Loan(subject, row, subject.missingRow(), stresses.contains(Stress.SCALE), hasGaps(), 0);
        if (stresses.contains(Stress.FOLLOWING) && !startBySlot.isEmpty()) {
            segments.openAfter(slot, startBySlot.firstKey(), scale);
        } else {
            segments.open(slot, scale);
        }
        scale.takeBack();
        startBySlot.put(slot, row);
    }

    /** Returns a run on a newly created model that has taken up this one's saved state. */
    Driver restored() {
        Driver copy = new Driver(subject.with(subject.spec()), stresses, row, capacity);
        States.copy(segments.state().orElseThrow(), copy.segments.state().orElseThrow());
        copy.startBySlot.putAll(startBySlot);
        return copy;
    }

    /** Returns the gradients by hyperparameter and slot. */
    double[][] gradient() {
        Gradients gradients = segments.gradients().orElseThrow();
        double[][] gradient = new double[gradients.hyperparameters().size()][];
        Arrays.setAll(gradient, parameter -> unwritten(slots()));
        gradients.differentiate(slots(), gradient);
        return gradient;
    }

    /** Returns a slot's level, slope and noise, each by series, and then its quantities and their errors. */
    double[][] summary(int slot) {
        int quantities = subject.model().quantities().size();
        double[][] parts = {
            subject.missingRow(),
            subject.missingRow(),
            subject.missingRow(),
            unwritten(quantities),
            unwritten(quantities)
        };
        segments.summaries().ifPresent(summaries -> {
            summaries.summarise(slot, parts[0], parts[1], parts[2]);
            if (quantities > 0) {
                summaries.measure(slot, parts[3], parts[4]);
            }
        });
        return parts;
    }

    /** Returns an array in which an entry that is added to, or left alone, stands out. */
    private static double[] unwritten(int length) {
        return DoubleStream.generate(() -> Double.NaN).limit(length).toArray();
    }
}
