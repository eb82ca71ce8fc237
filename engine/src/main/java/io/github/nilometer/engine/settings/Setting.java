package io.github.nilometer.engine.settings;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The settings that decide a detector's results. Later releases may add more. */
public enum Setting {
    /** A model of the universe. */
    MODEL("SPEC", true, "A model, such as bar:lags=1..3. With it, the default preset does not apply."),
    /** The preset. */
    PRESET(
            "NAME",
            false,
            "Ready-made settings, with the models that the installed plugins suggest for them. With models named, only its other settings apply."),
    /** A hazard. */
    HAZARD("SPEC", true, "How long segments last, such as constant:mean=250. Several compete."),
    /** The pruner. */
    PRUNE("SPEC", false, "Which run lengths to keep, such as top:keep=100."),
    /** A neighbourhood system. */
    NEIGHBOURS(
            "SPEC",
            true,
            "A neighbourhood system for spatial models and the report's map, such as grid:rows=3,columns=3."),
    /** A transform. */
    TRANSFORM("SPEC", true, "A transform, such as log or difference. Several apply in the order given."),
    /** The scaling. */
    SCALE("whole|running|none", false, "How each series is standardised for the models."),
    /** Whether hyperparameters are learned. */
    LEARN("online|off", false, "Whether hyperparameters are learned row by row."),
    /** The outlier rate. */
    OUTLIERS(
            "RATE|auto",
            false,
            "The prior chance that a row is an outlier, such as 0.01. auto learns it, from 0.01 upwards, and auto:LEAST from that."),
    /** A smallest change. */
    MIN_CHANGE(
            "[COLUMN=]SIZE",
            true,
            "The smallest change worth reporting, in the series' units, as a multiple of its spread such as 0.5sd, or as a share of the level before it such as 5%."),
    /** The first row that is scored. */
    SCORE_FROM("INDEX", false, "The first row that counts in the scores, from 0."),
    /** The row after the last that is scored. */
    SCORE_TO("INDEX", false, "The row after the last that counts in the scores."),
    /** The window of the model uncertainty. */
    SGV_WINDOW("ROWS", false, "The rows over which model uncertainty (SGV) is measured; 96 by default."),
    /** The confidence that an alert needs. */
    CONFIDENCE("LEVEL", false, "The confidence at which a change is announced on a live stream; 0.95 by default."),
    /** The patience of the sleep policy. */
    SLEEP_AFTER(
            "ROWS",
            false,
            "Stop updating a model that has been improbable for this many rows, until the next change; 0 never does."),
    /** Whether providers see a sample of the data. */
    SURVEY(
            "on|off",
            false,
            "Whether a preset looks at the data for cycles, memory and the like before it chooses; on by default."),
    /** What a time with no row stands for. */
    ABSENT(
            "missing|zero|skip",
            false,
            "What a time that has no row stands for, where times are regular. The default is missing, or skip with a named model or no survey."),
    /** A file of sites, which stands for a neighbourhood system. */
    SITES(
            "FILE",
            true,
            "The sites' positions, or a matrix of their distances. The presets then let spatial models compete."),
    /** The shortest segment. */
    MIN_LENGTH("ROWS", false, "The fewest rows in a segment. A shorter one goes to its neighbour; 1 by default.");

    private final String key = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final String valueLabel;
    private final boolean repeatable;
    private final String description;

    Setting(String valueLabel, boolean repeatable, String description) {
        this.valueLabel = valueLabel;
        this.repeatable = repeatable;
        this.description = description;
    }

    /** Returns the setting with this key, if there is one. */
    public static Optional<Setting> forKey(String key) {
        return Arrays.stream(values())
                .filter(setting -> setting.key().equals(key))
                .findFirst();
    }

    /** Returns its name in flags and files, such as "min-change". */
    public String key() {
        return key;
    }

    /** Returns a placeholder for its value in help, such as "SPEC". */
    public String valueLabel() {
        return valueLabel;
    }

    /** Returns whether it takes several values. */
    public boolean isRepeatable() {
        return repeatable;
    }

    /** Returns its meaning, for help. */
    public String description() {
        return description;
    }
}
