package io.github.nilometer.cli.simulate;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.command.Progress;
import io.github.nilometer.cli.options.Configuration;
import io.github.nilometer.cli.options.SharedFlags;
import io.github.nilometer.cli.simulate.Schedule.Stretch;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.Simulation;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.safe.OutputFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** {@code nilometer simulate}. */
public final class SimulateCommand implements Command {
    private static final int MOST_SERIES = 100_000;
    private static final Flag SERIES = Flag.of(
            "series",
            "N|A,B",
            "The number of series, or their names. By default, the sites of the neighbourhood system, or else one.");
    private static final Option<Integer> SEED =
            Option.ofInt("seed", "The same seed gives the same rows.").withDefault(1);
    private static final Option<Integer> DECIMALS = Option.ofInt("decimals", "Round each value to so many decimals.")
            .atLeast(0)
            .atMost(15)
            .optional("every digit");
    private static final Flag EXOGENOUS = Flag.of(
            "exogenous",
            "A,B",
            "Exogenous columns, joined by commas. Their values are standard normal, unless --given has them.");
    private static final Flag GIVEN = Flag.of(
            "given",
            "FILE",
            "A table with the values of the exogenous columns. By default one row is drawn for each of its rows.");
    private static final Flag TRUTH =
            Flag.of("truth", "FILE", "Write the true changes and segments as JSON, with the keys of detect's result.");

    @Override
    public String summary() {
        return "Draws seeded series with known changes and models, as CSV.";
    }

    @Override
    public List<FlagGroup> flags() {
        Set<Setting> unused = EnumSet.complementOf(
                EnumSet.of(Setting.MODEL, Setting.PRESET, Setting.HAZARD, Setting.MIN_CHANGE, Setting.NEIGHBOURS));
        return List.of(
                FlagGroup.of(
                        "Series", Flag.of(Schedule.ROWS), SERIES, EXOGENOUS, GIVEN, Flag.of(SEED), Flag.of(DECIMALS)),
                FlagGroup.of("Segments", Schedule.CHANGES, Flag.of(Schedule.EVERY), Schedule.SEGMENT, TRUTH),
                new FlagGroup(
                        "Models",
                        SharedFlags.detector(unused.toArray(Setting[]::new)).flags()),
                FlagGroup.of("Running", SharedFlags.PLUGIN_DIR, SharedFlags.QUIET));
    }

    @Override
    public List<String> examples() {
        return List.of(
                "nilometer simulate | nilometer detect -",
                "nilometer simulate --model level --model bar:lags=2 --changes 300,700 --truth truth.json > series.csv",
                "nilometer simulate --neighbours grid:rows=3,columns=3 --model ssbvar:rings=1..2,prior-variance=0.02 --every 250");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        Configuration configuration = Configuration.of(arguments);
        Settings settings = configuration.universe().settings();
        int seed = arguments.get(SEED).orElseThrow();
        List<String> exogenous = Splitter.on(',')
                .trimResults()
                .omitEmptyStrings()
                .splitToList(configuration.universe().reading().values().getOrDefault(EXOGENOUS.key(), ""));
        Optional<List<Row>> given =
                arguments.text(GIVEN).map(file -> GivenRows.of(configuration.table(file), exogenous));
        Simulation simulation = configuration
                .builder()
                .series(arguments.text(SERIES).map(SimulateCommand::names).orElse(List.of()))
                .exogenous(exogenous)
                .simulation(seed);
        given.ifPresent(simulation::given);
        Schedule schedule = new Schedule(arguments, simulation, settings.has(Setting.MODEL), given.map(List::size));
        RowWriter writer = new RowWriter(console.out(), arguments.get(DECIMALS));
        configuration.noteTables(console);

        Truth truth = new Truth(simulation.series(), seed, arguments.has(TRUTH));
        try (OutputFile file = arguments.path(TRUTH).map(configuration::output).orElse(null)) {
            writer.header(Iterables.concat(simulation.series(), exogenous));
            draw(simulation, schedule, writer, truth, console);
            if (file != null) {
                file.commit(truth::write);
            }
        }
        // Before the last rows are flushed, so that in a pipe it comes ahead of what the reader prints.
        truth.summarise(console);
    }

    private static List<String> names(String text) {
        List<String> names = new ArrayList<>();
        if (text.matches("[0-9]{1,6}") && Integer.parseInt(text) <= MOST_SERIES) {
            for (int series = 1; series <= Integer.parseInt(text); series++) {
                names.add("y" + series);
            }
        } else if (!text.matches("[-+.0-9]+")) {
            for (String name : text.split(",", -1)) {
                names.add(name.strip());
            }
        }
        if (names.isEmpty() || names.contains("") || names.contains(RowWriter.TIME)) {
            throw new ConfigurationException(
                    "--series cannot be '%s'. It takes a number from 1 to %s, or names other than '%s' joined by commas."
                            .formatted(text, MOST_SERIES, RowWriter.TIME));
        }
        return names;
    }

    private static void draw(Simulation simulation, Schedule schedule, RowWriter writer, Truth truth, Console console)
            throws IOException {
        Set<String> unstable = new HashSet<>();
        try (Progress progress = console.progress(schedule.rows(), "rows")) {
            while (schedule.hasNext()) {
                Stretch segment = schedule.next();
                if (!simulation.changeToStable(segment.model(), segment.end() - segment.start())
                        && unstable.add(segment.model())) {
                    console.note(
                            "From row %s, the model '%s' grows without bound. If you want a stable series, narrow its prior."
                                    .formatted(segment.start(), segment.model()));
                }
                for (long row = segment.start(); row < segment.end(); row++) {
                    writer.row(row, simulation.next());
                    progress.update(row + 1);
                }
                truth.add(segment);
            }
        }
    }
}
