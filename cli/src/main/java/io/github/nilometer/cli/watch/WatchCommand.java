package io.github.nilometer.cli.watch;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.options.Configuration;
import io.github.nilometer.cli.options.SharedFlags;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.stream.Position;
import io.github.nilometer.io.stream.ReplayFilter.Start;
import io.github.nilometer.io.stream.SavedStream;
import io.github.nilometer.io.stream.StateFile;
import io.github.nilometer.io.stream.Watcher;
import io.github.nilometer.io.table.LiveReader;
import io.github.nilometer.io.table.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code nilometer watch}. */
public final class WatchCommand implements Command {
    private static final String INPUT = "standard input";
    private static final Flag STATE =
            Flag.of("state", "FILE", "Resume from this file, and save to it periodically, at the end and on SIGTERM.");
    private static final Option<Double> SAVE_EVERY = Option.ofDouble(
                    "save-every", "The seconds between saves while rows arrive.")
            .atLeast(0.001)
            .atMost(1e6)
            .withDefault(5.0);
    private static final Flag REPLAY = Flag.toggle(
            "replay", "The input starts again from the stream's first row, so skip as many rows as the state has.");
    private static final Flag CONTINUE =
            Flag.toggle("continue", "Every row of the input is new, so skip none, whatever its time.");
    private static final Flag STRICT =
            Flag.toggle("strict", "Stop at a bad line. By default it is reported and counts as missing.");

    @Override
    public String summary() {
        return "Reads a live stream on standard input, and writes a JSON line for each confirmed change.";
    }

    @Override
    public List<FlagGroup> flags() {
        return List.of(
                FlagGroup.of("Stream", STATE, Flag.of(SAVE_EVERY), REPLAY, CONTINUE, STRICT),
                SharedFlags.detector(Setting.SCORE_FROM, Setting.SCORE_TO, Setting.SGV_WINDOW),
                SharedFlags.reading("pivot", "turn", "sheet", "table", "row-order"),
                SharedFlags.running());
    }

    @Override
    public List<String> examples() {
        return List.of(
                "nilometer watch < nile.csv",
                "tail -n +1 -F gauge.jsonl | nilometer watch --columns level --state gauge.state");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        Configuration configuration = Configuration.of(arguments);
        // The engine would refuse it too, but only once a first row has named the series, which may be hours away.
        if (configuration.universe().settings().all(Setting.SCALE).contains("whole")) {
            throw new ConfigurationException(
                    "The scale 'whole' needs all rows ahead, which a live stream does not have. Give --scale running.");
        }
        Optional<Path> state = arguments.path(STATE);
        for (Flag flag : List.of(Flag.of(SAVE_EVERY), REPLAY, CONTINUE)) {
            if (state.isEmpty() && arguments.has(flag)) {
                throw new ConfigurationException(flag.name() + " is about saved state. Add --state FILE.");
            }
        }
        if (state.isPresent()) {
            try (StateFile file = StateFile.lock(state.get())) {
                watchAndSave(file, arguments, configuration, console);
            }
            return;
        }
        LiveReader reader = described(
                LiveReader.open(console.in(), INPUT, configuration.universe().reading()), console);
        if (!reader.series().isEmpty()) {
            Watcher watcher = Watcher.start(builder(configuration, reader));
            configuration.noteTables(console);
            Feed feed = new Feed(reader, watcher, new Position(), Start.CONTINUES, arguments.has(STRICT), console);
            while (feed.advance(() -> false)) {}
            noteShortStream(watcher, console);
        }
    }

    private static void noteShortStream(Watcher watcher, Console console) {
        if (watcher.isWarmingUp()) {
            console.note(
                    "The stream ended after " + watcher.rows() + " rows, and an alert needs at least 20 with values.");
        }
    }

    private static void watchAndSave(StateFile file, Arguments arguments, Configuration configuration, Console console)
            throws IOException {
        Start start = start(arguments);
        double seconds = arguments.get(SAVE_EVERY).orElseThrow();
        Optional<SavedStream> saved = file.read();
        ReadOptions given = configuration.universe().reading();
        LiveInput input = new LiveInput(console.in());
        ReadOptions options = saved.map(state -> state.complete(given)).orElse(given);
        Position position = saved.map(SavedStream::position).orElseGet(Position::new);
        LiveReader reader = described(
                position.hasTime() ? LiveReader.resume(input, INPUT, options) : LiveReader.open(input, INPUT, options),
                console);
        if (reader.series().isEmpty()) {
            return;
        }
        saved.ifPresent(state -> checkTime(file, state, reader));
        DetectorBuilder builder = builder(configuration, reader);
        Watcher watcher = saved.isPresent() ? resume(file, saved.get(), builder) : Watcher.start(builder);
        configuration.noteTables(console);
        if (saved.isPresent()) {
            console.note("Resuming after " + watcher.rows() + " rows" + whereFrom(position, start));
        }
        Feed feed = new Feed(reader, watcher, position, start, arguments.has(STRICT), console);
        new StateKeeper(file, feed, input, console).run(seconds);
        noteShortStream(watcher, console);
    }

    private static Start start(Arguments arguments) {
        if (arguments.has(REPLAY) && arguments.has(CONTINUE)) {
            throw new ConfigurationException("--replay and --continue contradict each other. Leave one out.");
        }
        return arguments.has(REPLAY) ? Start.REPLAYS : arguments.has(CONTINUE) ? Start.CONTINUES : Start.BY_TIME;
    }

    private static String whereFrom(Position position, Start start) {
        if (position.hasTime()) {
            return ", the last at " + position.label() + ".";
        }
        return start == Start.BY_TIME ? ". With no times to go by, the input continues them (see --replay)." : ".";
    }

    private static LiveReader described(LiveReader reader, Console console) {
        console.note(reader.description());
        reader.notes().forEach(console::note);
        return reader;
    }

    private static DetectorBuilder builder(Configuration configuration, LiveReader reader) {
        return configuration.builder().series(reader.series()).exogenous(reader.exogenous());
    }

    private static void checkTime(StateFile file, SavedStream saved, LiveReader reader) {
        if (!reader.timeColumn().orElse("").equalsIgnoreCase(saved.timeColumn())) {
            String time = saved.timeColumn().isEmpty() ? "none" : saved.timeColumn();
            throw file.unfit(new ConfigurationException(
                    "It was saved with --time " + time + ". Resume with that, or start afresh."));
        }
    }

    private static Watcher resume(StateFile file, SavedStream saved, DetectorBuilder builder) {
        try {
            return Watcher.restore(builder, saved.snapshot());
        } catch (ConfigurationException unfit) {
            throw file.unfit(unfit);
        }
    }
}
