package io.github.nilometer.flink.job;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.flink.ChangeDetection;
import io.github.nilometer.io.table.JsonRowParser;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.TableFiles;
import io.github.nilometer.io.universe.ResultOptions;
import io.github.nilometer.io.universe.UniverseFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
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

    @Option(
            names = "--expire-after",
            paramLabel = "SECONDS",
            description = "After this long without rows, a key is forgotten; by default never.")
    @Nullable
    Double expireAfter;

    @Option(
            names = "--history",
            paramLabel = "FILE",
            description = "Rows that came before the streams, from which new keys learn cycles and the like.")
    @Nullable
    Path history;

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
            description =
                    "Names the job and its consumer group, and starts its transactional ids; nilometer-INPUT-OUTPUT.")
    String name = "";

    @Option(
            names = "--kafka-file",
            paramLabel = "FILE",
            description = "Properties of the Kafka clients, such as secrets.")
    @Nullable
    Path kafkaFile;

    @Option(names = "--kafka", paramLabel = "KEY=VALUE", description = "One such property. It overrides the file.")
    List<String> kafkaFlags = new ArrayList<>();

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
    private @Nullable KafkaSettings kafka;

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
            throw new ConfigurationException(explain(misuse) + ". See --help.");
        }
        if (!options.help) {
            options.check();
        }
        return options;
    }

    /** A stray argument may be part of a secret that the shell has split, so only the names of options are shown. */
    private static String explain(CommandLine.ParameterException misuse) {
        if (misuse instanceof CommandLine.UnmatchedArgumentException unknown) {
            String first = unknown.getUnmatched().isEmpty()
                    ? ""
                    : unknown.getUnmatched().get(0).split("=", 2)[0];
            return first.matches("--[a-z-]+")
                    ? "Unknown option " + first
                    : "An argument belongs to no option. It is not shown, since it may be a secret. Quote a value that has spaces";
        }
        return String.valueOf(misuse.getMessage()).replaceFirst("(?s) but (found|was) .*", "");
    }

    private void check() {
        require(disorder >= 0 && disorder < 1e12, "--disorder takes 0 or more seconds.");
        require(quietAfter > 0 && quietAfter < 1e12, "--quiet-after takes more than 0 seconds.");
        require(
                expireAfter == null || (expireAfter > quietAfter && expireAfter < 1e12),
                "--expire-after takes more seconds than --quiet-after.");
        require(parallelism >= 0, "--parallelism takes 1 or more tasks.");
        require(
                !input.equals(output) && !input.equals(rejected),
                "The job would read what it writes. Give --output and --rejected other topics than --input.");
        require(!untilEnd || state == null, "A job that ends keeps no state. Leave out --state or --until-end.");
        kafka();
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
        return Duration.ofMillis(Math.max(seconds > 0 ? 1 : 0, Math.round(1000 * seconds)));
    }

    /** Returns a hash of what decides the job's records. Jobs that differ in it must not share transactional ids. */
    String fingerprint() {
        Hasher hasher = Hashing.sha256().newHasher();
        List<Object> parts = new ArrayList<>(
                Arrays.asList(input, output, key, disorder, expireAfter, history, fromLatest, untilEnd));
        parts.add(new TreeMap<>(universe().reading().values()));
        for (Setting setting : Setting.values()) {
            universe().settings().all(setting).forEach(value -> parts.add(setting.key() + "=" + value));
        }
        parts.forEach(part -> hasher.putUnencodedChars(String.valueOf(part)).putChar('\0'));
        return hasher.hash().toString().substring(0, 12);
    }

    KafkaSettings kafka() {
        // The file may be a pipe, which can be read only once.
        if (kafka == null) {
            kafka = new KafkaSettings(kafkaFile, kafkaFlags);
        }
        return kafka;
    }

    /** Returns the properties of a Kafka client, with the user's in place of these defaults. */
    Properties client(Map<String, String> defaults) {
        Properties properties = kafka().over(defaults);
        properties.putIfAbsent("bootstrap.servers", brokers);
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

    ChangeDetection detection() {
        ChangeDetection detection =
                ChangeDetection.of(recipe()).disorder(duration(disorder)).quietAfter(duration(quietAfter));
        return expireAfter == null ? detection : detection.expireAfter(duration(expireAfter));
    }

    ShippedRecipe recipe() {
        return ShippedRecipe.of(
                messageReader().parser(),
                universe().settings(),
                TableFiles.relativeTo(Path.of("")),
                pluginFolders,
                readHistory());
    }

    private ShippedHistory readHistory() {
        if (history == null) {
            return ShippedHistory.NONE;
        }
        // The file has no records whose timestamps could stand in for its own times.
        Map<String, String> reading = new LinkedHashMap<>(universe().reading().values());
        reading.entrySet()
                .removeIf(option ->
                        option.getKey().equals("time") && option.getValue().equalsIgnoreCase("none"));
        JsonRowParser columns = messageReader().parser();
        return ShippedHistory.read(
                history,
                key.isEmpty() ? "key" : key,
                ReadOptions.defaults().withAll(reading),
                columns.series().size(),
                columns.exogenous().size());
    }

    private List<String> values(String option) {
        return command.getParseResult().matchedOptionValue("--" + option, List.of());
    }
}
