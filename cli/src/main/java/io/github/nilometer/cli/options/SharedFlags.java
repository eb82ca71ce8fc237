package io.github.nilometer.cli.options;

import com.google.common.collect.ImmutableMap;
import io.github.nilometer.api.Option;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.universe.ResultOptions;
import io.github.nilometer.io.universe.UniverseFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The flags that commands share, made from the library's own declarations. {@link Configuration} reads them. */
public final class SharedFlags {
    /** The universe file. */
    public static final Flag UNIVERSE =
            Flag.of("universe", "FILE", "Settings as YAML, or a JSON result to repeat. Flags override them.");

    /** More plugins. */
    public static final Flag PLUGIN_DIR = Flag.of(
                    "plugin-dir", "DIR", "A folder of plugin jars, which are trusted code.")
            .repeatable();

    /** Silence on standard error. */
    public static final Flag QUIET = Flag.toggle("quiet", "Show no notes and no progress.");

    static final Option<Integer> THREADS = Option.ofInt(
                    "threads", "The most threads to use. Results do not depend on it.")
            .atLeast(1)
            .atMost(1024)
            .optional("all cores");

    /** Labels that say more than the one made from the declaration. */
    private static final Map<String, String> LABELS = ImmutableMap.<String, String>builder()
            .put("time", "COLUMN")
            .put("columns", "A,B")
            .put("exogenous", "A,B")
            .put("pivot", "SITE[,VALUE]")
            .put("by", "COLUMN[,COLUMN]")
            .put("separately", "")
            .put("label", "COLUMN")
            .put("missing", "MARKERS")
            .put("horizon", "ROWS")
            .put("interval", "SHARE")
            .put("bayes-factor", "PAIR")
            .put("fail-on-change", "ROWS")
            .put("worse", "[COLUMN=]up|down")
            .buildOrThrow();

    private SharedFlags() {}

    private static Flag flag(Option<?> option) {
        Flag flag = Flag.of(option);
        return flag.labelled(LABELS.getOrDefault(option.key(), flag.label()));
    }

    /** Returns {@code --universe} and a flag for each of the detector's settings, but for those left out. */
    public static FlagGroup detector(Setting... leftOut) {
        List<Flag> flags = new ArrayList<>(List.of(UNIVERSE));
        for (Setting setting : Setting.values()) {
            if (!List.of(leftOut).contains(setting)) {
                flags.add(new Flag(setting.key(), setting.valueLabel(), setting.description(), setting.isRepeatable()));
            }
        }
        return new FlagGroup("Detector", flags);
    }

    /** Returns a flag for each option of reading a table, but for the keys left out. */
    public static FlagGroup reading(String... leftOut) {
        List<Flag> flags = new ArrayList<>();
        for (Option<?> option : ReadOptions.declared()) {
            if (!List.of(leftOut).contains(option.key())) {
                flags.add(flag(option));
            }
        }
        return new FlagGroup("Reading", flags);
    }

    /** Returns a flag for each option of a result. */
    public static FlagGroup result() {
        List<Flag> flags = new ArrayList<>();
        for (Option<?> option : ResultOptions.declared()) {
            flags.add(UniverseFile.isRepeatable(option.key()) ? flag(option).repeatable() : flag(option));
        }
        return new FlagGroup("Result", flags);
    }

    /** Returns {@code --plugin-dir}, {@code --threads} and {@code --quiet}. */
    public static FlagGroup running() {
        return FlagGroup.of("Running", PLUGIN_DIR, Flag.of(THREADS), QUIET);
    }
}
