package io.github.nilometer.benchmarks;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.benchmarks.cycles.CycleFigures;
import io.github.nilometer.benchmarks.forecast.Forecasting;
import io.github.nilometer.benchmarks.keys.BuildChecks;
import io.github.nilometer.benchmarks.keys.ManyKeys;
import io.github.nilometer.benchmarks.kinds.Kinds;
import io.github.nilometer.benchmarks.networks.RealNetworks;
import io.github.nilometer.benchmarks.paper.PaperTable;
import io.github.nilometer.benchmarks.segments.ListedEvents;
import io.github.nilometer.benchmarks.segments.MarkedSeries;
import io.github.nilometer.benchmarks.segments.Signals;
import io.github.nilometer.benchmarks.segments.SimulatedRates;
import io.github.nilometer.benchmarks.speed.LongNumbers;
import io.github.nilometer.benchmarks.speed.Speed;
import io.github.nilometer.benchmarks.streams.AlertQuality;
import io.github.nilometer.benchmarks.streams.Endurance;
import io.github.nilometer.benchmarks.streams.KeyCost;
import io.github.nilometer.benchmarks.streams.Kills;
import io.github.nilometer.benchmarks.streams.RestoreCost;
import io.github.nilometer.benchmarks.support.Skipped;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs the benchmark that the first argument names. */
public final class Benchmarks {
    private Benchmarks() {}

    /** A benchmark, which takes the remaining arguments. */
    @FunctionalInterface
    private interface Command {
        void run(List<String> arguments) throws Exception;
    }

    private static Map<String, Command> commands() {
        Map<String, Command> commands = new TreeMap<>();
        commands.put("forecast", Forecasting::run);
        commands.put("paper", PaperTable::run);
        commands.put("speed", Speed::run);
        commands.put("long-numbers", LongNumbers::run);
        commands.put("tcpd", MarkedSeries::run);
        commands.put("signals", Signals::run);
        commands.put("events", ListedEvents::run);
        commands.put("rates", SimulatedRates::run);
        commands.put("kinds", Kinds::inFiles);
        commands.put("kinds-live", Kinds::live);
        commands.put("calibration", Kinds::calibration);
        commands.put("cycles", CycleFigures::run);
        commands.put("networks", RealNetworks::run);
        commands.put("alerts", AlertQuality::run);
        commands.put("endurance", Endurance::run);
        commands.put("key-cost", KeyCost::run);
        commands.put("restore-cost", RestoreCost::run);
        commands.put("kills", Kills::run);
        commands.put("keys", ManyKeys::run);
        commands.put("build-check", BuildChecks::run);
        return commands;
    }

    /** Runs one benchmark, or lists them. */
    public static void main(String[] arguments) throws Exception {
        Command command = arguments.length == 0 ? null : commands().get(arguments[0]);
        if (command == null) {
            System.err.println(
                    "Usage: benchmarks/run " + String.join("|", commands().keySet()) + " [ARGUMENT...]");
            System.exit(2);
            return;
        }
        try {
            command.run(List.of(arguments).subList(1, arguments.length));
        } catch (Skipped skipped) {
            System.err.println("Skipped: " + skipped.getMessage());
        } catch (ConfigurationException refused) {
            System.err.println(refused.getMessage());
            System.exit(2);
        }
    }
}
