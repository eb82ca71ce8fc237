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
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.stream.Expiry;
import io.github.nilometer.io.stream.KeyStream;
import io.github.nilometer.io.stream.KeyStreams;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code nilometer watch}. */
public final class WatchCommand implements Command {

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
    private static final Flag EXPIRE = Flag.of(
            "expire",
            "AFTER",
            "Forget a key that has been idle for so many rows of the stream, or for a time such as 30m, 12h or 7d.");
    private static final Option<Integer> MAX_KEYS = Option.ofInt("max-keys", "The most keys to watch at once.")
            .atLeast(1)
            .withDefault(20_000);

    @Override
    public String summary() {
        return "Reads a live stream on standard input, and writes a JSON line for each confirmed change.";
    }

    @Override
    public List<FlagGroup> flags() {
        return List.of(
                FlagGroup.of(
                        "Stream",
                        History.FILE,
                        STATE,
                        Flag.of(SAVE_EVERY),
                        REPLAY,
                        CONTINUE,
                        STRICT,
                        EXPIRE,
                        Flag.of(MAX_KEYS)),
                SharedFlags.detector(Setting.SCORE_FROM, Setting.SCORE_TO, Setting.SGV_WINDOW),
                SharedFlags.reading("pivot", "turn", "sheet", "table", "row-order", "separately"),
                SharedFlags.running());
    }

    @Override
    public List<String> examples() {
        return List.of(
                "nilometer watch < nile.csv",
                "tail -n +1 -F gauge.jsonl | nilometer watch --columns level --state gauge.state",
                "tail -n +1 -F hosts.csv | nilometer watch --by host --expire 7d --state hosts.state");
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
        if ("yes".equals(configuration.universe().reading().values().get("separately"))) {
            throw new ConfigurationException(
                    "'watch' cannot run a row's series separately. Give each its own row, and use --by.");
        }
        try (StateFile file = state.map(StateFile::lock).orElse(null)) {
            watch(file, arguments, configuration, console);
        }
    }

    private static void watch(
            @Nullable StateFile file, Arguments arguments, Configuration configuration, Console console)
            throws IOException {
        Start start = start(arguments);
        double seconds = arguments.get(SAVE_EVERY).orElseThrow();
        int mostKeys = arguments.get(MAX_KEYS).orElseThrow();
        Expiry expiry = arguments.text(EXPIRE).map(Expiry::after).orElseGet(Expiry::never);
        Optional<SavedStream> saved = file == null ? Optional.empty() : file.read();
        ReadOptions given = configuration.universe().reading();
        ReadOptions options = saved.map(state -> state.complete(given)).orElse(given);
        if (!options.hasKeys() && (arguments.has(EXPIRE) || arguments.has(Flag.of(MAX_KEYS)))) {
            throw new ConfigurationException("--expire and --max-keys are about keys. Add --by COLUMN.");
        }
        LiveInput input = new LiveInput(console.in());
        LiveReader reader = saved.filter(SavedStream::isTimed).isPresent()
                ? LiveReader.resume(input, Configuration.STANDARD_INPUT, options)
                : LiveReader.open(input, Configuration.STANDARD_INPUT, options);
        console.note(reader.description());
        reader.notes().forEach(console::note);
        if (reader.series().isEmpty()) {
            return;
        }
        if (expiry.needsTimes() && reader.timeColumn().isEmpty()) {
            throw new ConfigurationException(
                    "--expire gives a time, but the rows have none. Name their --time, or give a number of rows.");
        }
        // A resumed stream is past its history, but a key that is new to it is not.
        Optional<Path> earlier = arguments.path(History.FILE).filter(any -> saved.isEmpty() || options.hasKeys());
        try (History history = new History(earlier, options, reader, console)) {
            Function<String, DetectorBuilder> builders = key -> history.addTo(
                    configuration
                            .builder()
                            .series(reader.series())
                            .exogenous(reader.exogenous())
                            .savesState(file != null),
                    key);
            KeyStreams streams = new KeyStreams(builders, expiry, start);
            if (file != null && saved.isPresent()) {
                try {
                    saved.get().restore(reader, streams);
                } catch (ConfigurationException unfit) {
                    throw file.unfit(unfit);
                }
                console.note("Resuming " + whereFrom(streams, options.hasKeys(), start));
            }
            // Wrong settings, and a model that cannot be saved, are refused before any row is taken.
            Watcher first = options.hasKeys()
                    ? Watcher.start(builders.apply(""))
                    : streams.get("").watcher();
            configuration.noteTables(console);
            Feed feed = new Feed(reader, streams, mostKeys, arguments.has(STRICT), console);
            if (file == null) {
                while (feed.advance(() -> false)) {}
            } else {
                first.snapshot();
                new StateKeeper(file, feed, input, console).run(seconds);
            }
            noteShortStreams(streams, console);
        }
    }

    private static void noteShortStreams(KeyStreams streams, Console console) {
        List<KeyStream> early = streams.all().stream()
                .filter(stream -> stream.watcher().isWarmingUp())
                .toList();
        if (!early.isEmpty()) {
            KeyStream first = early.get(0);
            String which = first.key.isEmpty() ? "The stream" : "Key '" + first.key + "'";
            console.note(which + " ended after " + first.watcher().rows()
                    + " rows, and an alert needs at least 20 with values."
                    + (early.size() == 1 ? "" : " " + Figures.grouped(early.size()) + " keys in all are too short."));
        }
    }

    private static Start start(Arguments arguments) {
        if (arguments.has(REPLAY) && arguments.has(CONTINUE)) {
            throw new ConfigurationException("--replay and --continue contradict each other. Leave one out.");
        }
        return arguments.has(REPLAY) ? Start.REPLAYS : arguments.has(CONTINUE) ? Start.CONTINUES : Start.BY_TIME;
    }

    private static String whereFrom(KeyStreams streams, boolean hasKeys, Start start) {
        long rows = streams.all().stream()
                .mapToLong(stream -> stream.watcher().rows())
                .sum();
        String extent = (hasKeys ? Figures.count(streams.all().size(), "key") + " " : "") + "after " + rows + " rows";
        if (streams.all().stream().anyMatch(stream -> stream.position.hasTime())) {
            return extent
                    + (hasKeys
                            ? "."
                            : ", the last at " + streams.get("").position.label() + ".");
        }
        return extent
                + (start == Start.BY_TIME ? ". With no times to go by, the input continues them (see --replay)." : ".");
    }
}
