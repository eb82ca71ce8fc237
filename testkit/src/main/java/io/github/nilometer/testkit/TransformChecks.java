package io.github.nilometer.testkit;

import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.transform.Transform;
import io.github.nilometer.api.transform.TransformProvider;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a transform through the rows as the engine does, and checks its answers before each. */
final class TransformChecks {
    private static final double STEP = 1e-5;
    private static final double TOLERANCE = 1e-5;

    private final TransformProvider provider;
    private final Function<Spec, Options> options;
    private final ModelContext context;
    private final double[][] rows;
    private final List<RowPosition> positions;

    /** One value, and the transform as it is just before it. */
    private record Cell(Transform transform, int series, double value, RowPosition position) {
        double apply(double other) {
            return transform.apply(series, other, position);
        }

        String place() {
            return "For the value %s of series %s at row %s,".formatted(value, series, position.index());
        }
    }

    TransformChecks(
            TransformProvider provider,
            Function<Spec, Options> options,
            ModelContext context,
            double[][] rows,
            List<RowPosition> positions) {
        this.provider = provider;
        this.options = options;
        this.context = context;
        this.rows = rows;
        this.positions = positions;
    }

    List<Check> all(Spec spec, List<String> presets) {
        return List.of(
                new Check("it is increasing", () -> forEachCell(spec, TransformChecks::checkRising)),
                new Check("undo is the inverse of apply", () -> forEachCell(spec, TransformChecks::checkInverse)),
                new Check(
                        "the Jacobian matches finite differences",
                        () -> forEachCell(spec, TransformChecks::checkJacobian)),
                new Check("only learn changes it", () -> checkQuestionsChangeNothing(spec)),
                new Check("restored state continues to the last bit, without the sample", () -> checkRestoring(spec)),
                new Check("its advice can be followed, whatever the sample", () -> presets.forEach(this::checkAdvice)));
    }

    /** Returns a value, with some cells and some whole rows missing. */
    private double observed(int row, int series) {
        return row % 31 == 5 || (row + 3 * series) % 23 == 7 ? Double.NaN : rows[row][series];
    }

    private Sample sample(int count, ToDoubleBiFunction<Integer, Integer> value) {
        double[][] series = new double[context.series().size()][count];
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < series.length; column++) {
                series[column][row] = value.applyAsDouble(row, column);
            }
        }
        return Sample.ofSeries(positions.subList(0, count), series);
    }

    private Transform create(Spec spec, boolean sampled) {
        Transform transform = provider.create(
                options.apply(spec), context.withSample(sampled ? sample(rows.length, this::observed) : null));
        if (sampled && transform.wantsPreview()) {
            IntStream.range(0, rows.length).forEach(row -> learn(transform, row));
            transform.endPreview();
        }
        return transform;
    }

    private void learn(Transform transform, int row) {
        for (int series = 0; series < context.series().size(); series++) {
            transform.learn(series, observed(row, series), positions.get(row));
        }
    }

    private Stream<Cell> cells(Transform transform, int row) {
        return IntStream.range(0, context.series().size())
                .mapToObj(series -> new Cell(transform, series, observed(row, series), positions.get(row)))
                .filter(cell -> !Double.isNaN(cell.value()));
    }

    private void forEachCell(Spec spec, Consumer<Cell> check) {
        int checked = 0;
        for (Transform transform : List.of(create(spec, true), create(spec, false))) {
            for (int row = 0; row < rows.length; row++) {
                List<Cell> kept = cells(transform, row)
                        .filter(cell -> !Double.isNaN(cell.apply(cell.value())))
                        .toList();
                kept.forEach(check);
                checked += kept.size();
                learn(transform, row);
            }
        }
        Verify.that(checked > 0, "It makes every value missing.");
    }

    /** The step goes upwards, since a value may lie on the lower edge of what the transform takes. */
    private static double step(Cell cell) {
        return STEP * (cell.value() == 0 ? 1 : Math.abs(cell.value()));
    }

    private static void checkRising(Cell cell) {
        double here = cell.apply(cell.value());
        double above = cell.apply(cell.value() + step(cell));
        Verify.that(
                Double.isFinite(here) && above > here,
                "%s apply() gives %s, and %s for a slightly larger one.",
                cell.place(),
                here,
                above);
        double level = cell.transform().undoLevel(cell.series(), here);
        Verify.that(!(cell.transform().undoLevel(cell.series(), above) < level), "%s undoLevel() falls.", cell.place());
    }

    private static void checkInverse(Cell cell) {
        double back = cell.transform().undo(cell.series(), cell.apply(cell.value()), cell.position());
        Verify.that(Verify.isClose(back, cell.value()), "%s undo(apply()) gives %s.", cell.place(), back);
        for (double far : new double[] {-20, 20}) {
            Verify.that(
                    !Double.isNaN(cell.transform().undo(cell.series(), far, cell.position())),
                    "%s undo(%s) is NaN. A wide forecast can reach there, so return the nearest value that the input could hold.",
                    cell.place(),
                    far);
        }
    }

    private static void checkJacobian(Cell cell) {
        double step = step(cell);
        double here = cell.apply(cell.value());
        // This one-sided difference is exact for a parabola.
        double actual =
                Math.log((4 * (cell.apply(cell.value() + step) - here) - (cell.apply(cell.value() + 2 * step) - here))
                        / (2 * step));
        double claimed = cell.transform().logJacobian(cell.series(), cell.value(), cell.position());
        Verify.that(
                Verify.isClose(claimed, actual, TOLERANCE),
                "%s logJacobian() is %s, but finite differences give %s.",
                cell.place(),
                claimed,
                actual);
    }

    /** Returns all that the engine asks about a row. */
    private List<Double> answers(Transform transform, int row) {
        List<Double> answers = new ArrayList<>();
        for (int which = 0; which < transform.covariates().size(); which++) {
            double covariate = transform.covariate(which, positions.get(row));
            Verify.that(Double.isFinite(covariate), "Covariate %s is %s at row %s.", which, covariate, row);
            answers.add(covariate);
        }
        cells(transform, row).forEach(cell -> {
            answers.add(cell.apply(cell.value()));
            answers.add(transform.logJacobian(cell.series(), cell.value(), cell.position()));
            answers.add(transform.undo(cell.series(), 1, cell.position()));
            answers.add(transform.undoLevel(cell.series(), 1));
        });
        return answers;
    }

    private void checkQuestionsChangeNothing(Spec spec) {
        Transform asked = create(spec, true);
        Transform undisturbed = create(spec, true);
        for (int row = 0; row < rows.length; row++) {
            answers(asked, row);
            asked.undo(0, 1, positions.get(Math.min(rows.length - 1, row + 9)));
            States.save(asked);
            Verify.that(
                    answers(asked, row).equals(answers(undisturbed, row)),
                    "Its answers at row %s differ after calls of apply, undo and save. A refused row must leave no trace.",
                    row);
            learn(asked, row);
            learn(undisturbed, row);
        }
    }

    private void checkRestoring(Spec spec) {
        for (int savedAt : new int[] {0, 6, rows.length / 2}) {
            Transform original = create(spec, true);
            IntStream.range(0, savedAt).forEach(row -> learn(original, row));
            Transform restored = create(spec, false);
            States.copy(original, restored);
            Verify.that(restored.covariates().equals(original.covariates()), "Its covariates depend on the sample.");
            for (int row = savedAt; row < rows.length; row++) {
                Verify.that(
                        answers(restored, row).equals(answers(original, row)),
                        "The saved state is incomplete: after a restore at row %s, its answers at row %s differ from those of an unbroken run.",
                        savedAt,
                        row);
                learn(original, row);
                learn(restored, row);
            }
        }
    }

    private void checkAdvice(String preset) {
        Map<String, Sample> samples = new LinkedHashMap<>();
        for (int count : new int[] {0, 1, 20, rows.length}) {
            samples.put(count + " rows", sample(count, this::observed));
        }
        samples.put("constant rows", sample(rows.length, (row, series) -> rows[0][series]));
        samples.put("missing rows", sample(rows.length, (row, series) -> Double.NaN));
        samples.put("rows of both signs", sample(rows.length, (row, series) -> rows[row][series] - rows[1][series]));
        samples.forEach((name, sample) -> {
            try {
                follow(preset, context.withSample(sample), sample);
            } catch (RuntimeException thrown) {
                throw new AssertionError("With a sample of %s, it throws %s".formatted(name, thrown), thrown);
            }
        });
    }

    private void follow(String preset, ModelContext sampled, Sample sample) {
        List<Spec> specs = provider.advise(preset, sampled).specs();
        Verify.that(specs.equals(provider.advise(preset, sampled).specs()), "One sample gives different advice.");
        Verify.that(specs.isEmpty() || provider.isUndone(), "It suggests a transform that is not undone.");
        // Later specs would see the values as the first leaves them.
        if (!specs.isEmpty() && specs.get(0).id().equals(provider.id())) {
            Transform transform = provider.create(options.apply(specs.get(0)), sampled);
            for (int row = 0; row < sample.rows(); row++) {
                for (int series = 0; series < sample.series(); series++) {
                    if (!Double.isNaN(sample.value(row, series))) {
                        transform.apply(series, sample.value(row, series), sample.position(row));
                    }
                }
                for (int series = 0; series < sample.series(); series++) {
                    transform.learn(series, sample.value(row, series), sample.position(row));
                }
            }
        }
    }
}
