package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.Spec;
import io.github.nilometer.engine.gradient.Learnable;
import io.github.nilometer.engine.learn.Ascent;
import io.github.nilometer.engine.learn.Bounds;
import io.github.nilometer.engine.outcome.LearningOutcome;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.engine.result.Fit;
import io.github.nilometer.engine.result.LearnedValue;
import io.github.nilometer.engine.result.Learning;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.universe.HazardMember;
import io.github.nilometer.engine.universe.Member;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Type-II maximum likelihood (Turner, Saatçi and Rasmussen, 2009). Every trial is a fresh run of settings as text, so
 * the settings that it returns give exactly the evidence that it reports.
 */
final class Fitter implements Ascent.Landscape {
    private final Request request;
    private final Collection<Row> training;
    private final int mostPasses;
    private final Consumer<? super Fit> progress;
    private final Map<String, Spec> models = new LinkedHashMap<>();
    private final Map<String, Spec> hazards = new LinkedHashMap<>();
    private final List<Coordinate> coordinates = new ArrayList<>();
    private final Pass first;
    private Pass best;
    private int passes = 1;
    private long refused;

    /** One hyperparameter as it was at the start, and whose it is. */
    private record Coordinate(boolean ofHazard, String owner, Hyperparameter start) {}

    private record Pass(Settings settings, double logEvidence, List<LearnedValue> values) {}

    private record Outcome(
            Settings settings,
            Learning learning,
            double logEvidence,
            double initialLogEvidence,
            int passes,
            boolean converged)
            implements Fit {}

    /** Makes the first pass, which finds whatever is wrong with the settings or the rows. */
    Fitter(Request request, Collection<Row> training, int mostPasses, Consumer<? super Fit> progress) {
        if (mostPasses < 1) {
            throw new ConfigurationException("A fit cannot take %s passes. Allow 1 or more.".formatted(mostPasses));
        }
        this.request = request;
        this.training = training;
        this.mostPasses = mostPasses;
        this.progress = progress;
        Run run = run(request.settings().with(Setting.LEARN, "off"));
        for (Member member : run.universe.models()) {
            models.put(member.name(), member.fullSpec());
            member.beside().forEach(side -> models.put(side.fullSpec().toString(), side.fullSpec()));
        }
        for (HazardMember hazard : run.universe.hazards()) {
            hazards.put(hazard.name(), hazard.spec());
        }
        for (Learnable learnable : run.filter.ledger().learnables()) {
            for (Hyperparameter start : learnable.hyperparameters()) {
                coordinates.add(new Coordinate(learnable.isHazard(), learnable.name(), start));
            }
        }
        first = pass(run);
        best = first;
    }

    Fit fit() {
        progress.accept(outcome(false));
        if (coordinates.isEmpty()) {
            return outcome(true);
        }
        RealVector start = new ArrayRealVector(coordinates.stream()
                .mapToDouble(coordinate -> coordinate.start().unconstrained())
                .toArray());
        List<Bounds> ranges = coordinates.stream()
                .map(coordinate -> Bounds.around(coordinate.start()))
                .toList();
        boolean converged = new Ascent(this, point(start, first), ranges).climb();
        return outcome(converged && best.values().stream().allMatch(value -> Double.isFinite(value.gradient())));
    }

    @Override
    public boolean hasPassesLeft() {
        return passes < mostPasses;
    }

    @Override
    public Optional<Ascent.Point> at(RealVector position) {
        passes++;
        Optional<Pass> pass = settingsAt(position).flatMap(this::attempt);
        if (pass.isEmpty()) {
            refused++;
        } else if (pass.get().logEvidence() > best.logEvidence()) {
            best = pass.get();
        }
        progress.accept(outcome(false));
        return pass.map(made -> point(position, made));
    }

    /** A hyperparameter with no finite gradient stays where it is. */
    private static Ascent.Point point(RealVector position, Pass pass) {
        double[] gradient = pass.values().stream()
                .mapToDouble(value -> Double.isFinite(value.gradient()) ? value.gradient() : 0)
                .toArray();
        return new Ascent.Point(position, pass.logEvidence(), new ArrayRealVector(gradient));
    }

    private Optional<Settings> settingsAt(RealVector position) {
        Map<String, Spec> trialModels = new LinkedHashMap<>(models);
        Map<String, Spec> trialHazards = new LinkedHashMap<>(hazards);
        for (int i = 0; i < coordinates.size(); i++) {
            Coordinate coordinate = coordinates.get(i);
            Hyperparameter start = coordinate.start();
            boolean unmoved = position.getEntry(i) == start.unconstrained();
            double value = unmoved ? start.value() : start.valueAt(position.getEntry(i));
            if (!start.allows(value)) {
                return Optional.empty();
            }
            (coordinate.ofHazard() ? trialHazards : trialModels)
                    .computeIfPresent(coordinate.owner(), (name, spec) -> spec.with(start.key(), value));
        }
        Settings trial = Settings.none();
        for (Spec model : trialModels.values()) {
            trial = trial.with(Setting.MODEL, model.toString());
        }
        for (Spec hazard : trialHazards.values()) {
            trial = trial.with(Setting.HAZARD, hazard.toString());
        }
        return Optional.of(first.settings().overriddenBy(trial));
    }

    private Optional<Pass> attempt(Settings settings) {
        try {
            return Optional.of(pass(run(settings)))
                    .filter(pass ->
                            Double.isFinite(pass.logEvidence()) && pass.values().size() == coordinates.size());
        } catch (ConfigurationException | PluginException beyondItsRange) {
            // The first pass worked, so the values are at fault. The search steps back, and the result counts it.
            return Optional.empty();
        }
    }

    private Run run(Settings settings) {
        Planner planner = new Planner(new Request(
                request.columns(),
                settings,
                request.plugins(),
                request.tables(),
                training,
                OptionalLong.of(training.size()),
                Set.of(Detail.GRADIENTS),
                request.coverage(),
                false,
                false,
                request.threads()));
        // Hyperparameters belong to one plan, so even under running scaling that is chosen once, from these rows.
        Run run = planner.planFromData();
        training.forEach(row -> run.update(request.columns().cells(row), row.timeOrNull()));
        run.endWarmUp(false);
        return run;
    }

    private static Pass pass(Run run) {
        return new Pass(
                run.universe.writtenInto(run.setup.choices.settings()),
                run.scores.logEvidence(),
                LearningOutcome.of(run.filter.ledger(), 0).values());
    }

    private Fit outcome(boolean converged) {
        Settings fitted = best.settings()
                .with(Setting.LEARN, request.settings().get(Setting.LEARN).orElse("off"));
        // Whole scaling is only the default for a file. Left open, the same settings also serve a live stream.
        boolean scaledByDefault = !request.settings().has(Setting.SCALE)
                && fitted.all(Setting.SCALE).contains("whole");
        return new Outcome(
                scaledByDefault ? fitted.without(Setting.SCALE) : fitted,
                new LearningOutcome(best.values(), refused),
                best.logEvidence(),
                first.logEvidence(),
                passes,
                converged);
    }
}
