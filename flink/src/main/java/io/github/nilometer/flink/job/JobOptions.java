package io.github.nilometer.flink.job;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.TableFiles;
import io.github.nilometer.io.universe.ResultOptions;
import io.github.nilometer.io.universe.UniverseFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The job's arguments. The detector's settings and the reading options come from their declarations. */
@Command(
        name = "flink/run",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Reads JSON rows of many keys from Kafka, and writes each confirmed change to Kafka exactly once.")
final class JobOptions {
    private static final Set<String> READING =
            Set.of("columns", "exogenous", "time", "missing", "decimal", "date-order");

    /** The job writes alerts alone, so it has no use for scores. */
    private static final Set<Setting> SETTINGS =
            EnumSet.complementOf(EnumSet.of(Setting.SCORE_FROM, Setting.SCORE_TO, Setting.SGV_WINDOW));

    @Option(names = "--brokers", paramLabel = "HOST:PORT", required = true, description = "Kafka's bootstrap servers.")
    String brokers = "";

    @Option(names = "--input", paramLabel = "TOPIC", required = true, description = "One JSON object per row.")
    String input = "";

    @Option(names = "--output", paramLabel = "TOPIC", required = true, description = "One JSON object per alert.")
    String output = "";

    @Option(names = "--rejected", paramLabel = "TOPIC", description = "Late and bad rows; by default standard error.")
    String rejected = "";

    @Option(names = "--key", paramLabel = "FIELD", description = "Names the stream; by default the record's key does.")
    String key = "";

    @Option(
            names = "--disorder",
            paramLabel = "SECONDS",
            description = "How far a row's time may lie behind its partition's latest, and still be sorted in; 5.")
    double disorder = 5;

    @Option(
            names = "--quiet-after",
            paramLabel = "SECONDS",
            description = "After this long without rows, a partition's waiting rows are taken; 5.")
    double quietAfter = 5;

    @Option(names = "--from-latest", description = "Without saved state, start at the topic's end, not its start.")
    boolean fromLatest;

    @Option(names = "--until-end", description = "Stop after the rows that the topic has now.")
    boolean untilEnd;

    @Option(names = "--state", paramLabel = "FOLDER", description = "With embedded Flink: where to save and resume.")
    @Nullable
    Path state;

    @Option(names = "--parallelism", paramLabel = "N", description = "The number of parallel tasks.")
    int parallelism;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Names the job, its consumer group and its transactions; nilometer-INPUT-OUTPUT.")
    String name = "";

    @Option(names = "--kafka", paramLabel = "KEY=VALUE", description = "A property of the Kafka clients.")
    Map<String, String> kafka = new LinkedHashMap<>();

    @Option(names = "--flink", paramLabel = "KEY=VALUE", description = "An entry of Flink's configuration.")
    Map<String, String> flink = new LinkedHashMap<>();

    @Option(names = "--plugin-dir", paramLabel = "DIR", description = "More plugins, at this path on every machine.")
    List<String> pluginFolders = new ArrayList<>();

    @Option(names = "--universe", paramLabel = "FILE", description = "Settings as YAML. Flags override them.")
    @Nullable
    Path universeFile;

    @Option(names = "--help", usageHelp = true, description = "Shows this help.")
    boolean help;

    private final CommandLine command = new CommandLine(declare());
    private @Nullable UniverseFile universe;

    private CommandSpec declare() {
        CommandSpec spec = CommandSpec.forAnnotatedObject(this);
        ReadOptions.declared().stream()
                .filter(option -> READING.contains(option.key()))
                .forEach(option -> spec.addOption(flag(option.key(), "TEXT", option.description())));
        for (Setting setting : SETTINGS) {
            spec.addOption(flag(setting.key(), setting.valueLabel(), setting.description()));
        }
        return spec;
    }

    private static OptionSpec flag(String key, String label, String description) {
        return OptionSpec.builder("--" + key)
                .paramLabel(label)
                .description(description.replace("%", "%%"))
                .type(List.class)
                .auxiliaryTypes(String.class)
                .build();
    }

    static JobOptions parse(String... arguments) {
        JobOptions options = new JobOptions();
        try {
            options.command.parseArgs(arguments);
        } catch (CommandLine.ParameterException misuse) {
            throw new ConfigurationException(misuse.getMessage() + ". See --help.", misuse);
        }
        if (!options.help) {
            options.check();
        }
        return options;
    }

    private void check() {
        require(disorder >= 0 && disorder < 1e12, "--disorder takes 0 or more seconds.");
        require(quietAfter > 0 && quietAfter < 1e12, "--quiet-after takes more than 0 seconds.");
        require(parallelism >= 0, "--parallelism takes 1 or more tasks.");
        require(
                !input.equals(output) && !input.equals(rejected),
                "The job would read what it writes. Give --output and --rejected other topics than --input.");
        require(!untilEnd || state == null, "A job that ends keeps no state. Leave out --state or --until-end.");
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new ConfigurationException(message);
        }
    }

    String usage() {
        return command.getUsageMessage();
    }

    String jobName() {
        return name.isEmpty() ? "nilometer-" + input + "-" + output : name;
    }

    static Duration duration(double seconds) {
        return Duration.ofMillis(Math.round(1000 * seconds));
    }

    /** Returns the properties of a Kafka client, with the user's in place of these defaults. */
    Properties client(Map<String, String> defaults) {
        Properties properties = new Properties();
        properties.put("bootstrap.servers", brokers);
        properties.putAll(defaults);
        properties.putAll(kafka);
        return properties;
    }

    /** Returns the universe file's settings, overridden by the flags. */
    private UniverseFile universe() {
        // The file may be a pipe, which can be read only once.
        if (universe == null) {
            universe = readUniverse();
        }
        return universe;
    }

    private UniverseFile readUniverse() {
        Settings settings = Settings.none();
        for (Setting setting : SETTINGS) {
            for (String value : values(setting.key())) {
                settings = settings.with(setting, value);
            }
        }
        Map<String, String> reading = new LinkedHashMap<>();
        READING.forEach(option -> values(option).forEach(value -> reading.put(option, value)));
        UniverseFile flags =
                UniverseFile.of(settings, ReadOptions.defaults().withAll(reading), ResultOptions.defaults());
        return universeFile == null
                ? flags
                : UniverseFile.read(universeFile, ShippedRecipe.plugins(pluginFolders))
                        .overriddenBy(flags);
    }

    MessageReader messageReader() {
        return new MessageReader(universe().reading().values(), key);
    }

    ShippedRecipe recipe() {
        return ShippedRecipe.of(
                messageReader().parser(), universe().settings(), TableFiles.relativeTo(Path.of("")), pluginFolders);
    }

    private List<String> values(String option) {
        return command.getParseResult().matchedOptionValue("--" + option, List.of());
    }
}
