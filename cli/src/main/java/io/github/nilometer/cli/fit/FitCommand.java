package io.github.nilometer.cli.fit;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.command.Operand;
import io.github.nilometer.cli.options.Configuration;
import io.github.nilometer.cli.options.Data;
import io.github.nilometer.cli.options.SharedFlags;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.RowException;
import io.github.nilometer.engine.result.Fit;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.safe.Figures;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.StreamSupport;

/** {@code nilometer fit FILE}. */
public final class FitCommand implements Command {
    private static final Option<Integer> TRAIN = Option.ofInt(
                    "train", "How many rows, from the first, to learn from. No later row is used, even for scaling.")
            .atLeast(2)
            .optional("all rows");
    private static final Option<Integer> PASSES = Option.ofInt("passes", "The most passes over the training rows.")
            .atLeast(1)
            .withDefault(200);

    @Override
    public String summary() {
        return "Learns hyperparameters from the first rows of a table, and prints a universe file.";
    }

    @Override
    public Optional<Operand> operand() {
        return Optional.of(Configuration.TABLE);
    }

    @Override
    public List<FlagGroup> flags() {
        return List.of(
                FlagGroup.of("Fitting", Flag.of(TRAIN).labelled("ROWS"), Flag.of(PASSES)),
                SharedFlags.detector(Setting.CONFIDENCE),
                SharedFlags.reading("by", "separately"),
                SharedFlags.running());
    }

    @Override
    public List<String> examples() {
        return List.of(
                "nilometer fit nile.csv --model bar:lags=1..3 --train 200 > fitted.yaml",
                "nilometer detect nile.csv --universe fitted.yaml --score-from 200");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        Optional<Integer> wanted = arguments.get(TRAIN);
        int passes = arguments.get(PASSES).orElseThrow();
        Configuration configuration = Configuration.of(arguments);
        try (Data data = configuration.read(arguments.operand().orElseThrow(), console)) {
            List<Row> training = prefix(data, wanted);
            Fit fit;
            try {
                fit = configuration.builder(data).fit(training, passes, soFar -> showProgress(soFar, console));
            } catch (RowException refusal) {
                throw data.explain(refusal);
            }
            configuration.noteTables(console);
            List<String> verdict = verdict(fit, training.size(), passes);
            for (String line : verdict) {
                console.note(line);
                console.out().write("# " + line + "\n");
            }
            console.out()
                    .write(configuration
                            .universe()
                            .withSettings(fit.settings())
                            .withAbsolutePaths(configuration.plugins())
                            .toYaml());
        }
    }

    private static List<Row> prefix(Data data, Optional<Integer> wanted) {
        long rows = wanted.isPresent() ? wanted.get() : data.rows();
        if (rows > data.rows()) {
            throw new ConfigurationException("--train asks for %s rows, but %s has %s. Ask for fewer, or leave it out."
                    .formatted(rows, data.table().name(), data.rows()));
        }
        return StreamSupport.stream(data.spliterator(), false).limit(rows).toList();
    }

    private static void showProgress(Fit soFar, Console console) {
        if (soFar.passes() <= 5 || soFar.passes() % 5 == 0) {
            console.note("Pass " + soFar.passes() + ": log evidence " + Figures.fixed(soFar.logEvidence(), 3));
        }
    }

    private static List<String> verdict(Fit fit, int rows, int mostPasses) {
        String evidence = "The log evidence of %s went from %s to %s."
                .formatted(
                        Figures.count(rows, "training row"),
                        Figures.fixed(fit.initialLogEvidence(), 3),
                        Figures.fixed(fit.logEvidence(), 3));
        String passes = fit.passes() + (fit.passes() == 1 ? " pass" : " passes");
        String ending;
        if (fit.learning().values().isEmpty()) {
            ending = "Nothing was fitted: none of these models and hazards has a hyperparameter to learn.";
        } else if (fit.converged()) {
            ending = "The fit converged after " + passes + ".";
        } else if (fit.passes() >= mostPasses) {
            ending = "The fit did not converge in " + passes + ". Raise --passes, or fit again from this universe.";
        } else {
            ending = "The fit did not converge: it stalled after " + passes
                    + ". Pruning and outliers make the evidence jump, so try more run lengths or --outliers 0.";
        }
        long skipped = fit.learning().skippedSteps();
        return skipped == 0
                ? List.of(ending, evidence)
                : List.of(ending, evidence, "It skipped " + Figures.count(skipped, "step") + " to invalid values.");
    }
}
