package io.github.nilometer.engine.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.preset.Preset;
import io.github.nilometer.api.preset.PresetProvider;
import io.github.nilometer.api.preset.Scaling;
import io.github.nilometer.engine.clock.Absent;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Settings with every gap filled by the preset or a default, read as typed values. */
public final class Choices {
    private static final String DEFAULT_SGV_WINDOW = "96";
    private static final String DEFAULT_CONFIDENCE = "0.95";

    private final Settings settings;

    /** Wraps settings that {@link #fill} has completed. */
    public Choices(Settings settings) {
        this.settings = settings;
    }

    /**
     * Fills the gaps that need no model.
     *
     * @param wholeData whether all rows are known ahead
     */
    public static Choices fill(
            Settings requested, Optional<Plugin<PresetProvider>> plugin, ModelContext context, boolean wholeData) {
        Preset preset = plugin.isEmpty()
                ? Preset.builder().build()
                : Providers.ask(plugin.get(), provider -> provider.create(context));
        Scaling scaling = preset.scaling().orElse(Scaling.WHOLE);
        Settings filled = Settings.none()
                .with(Setting.SCALE, word(scaling == Scaling.WHOLE && !wholeData ? Scaling.RUNNING : scaling))
                .with(Setting.LEARN, preset.learnsOnline() ? "online" : "off")
                .with(Setting.OUTLIERS, (preset.learnsOutlierRate() ? "auto:" : "") + preset.outlierRate())
                .with(Setting.SGV_WINDOW, DEFAULT_SGV_WINDOW)
                .with(Setting.CONFIDENCE, DEFAULT_CONFIDENCE)
                .with(Setting.SLEEP_AFTER, "0");
        for (Spec hazard : preset.hazards()) {
            filled = filled.with(Setting.HAZARD, hazard.toString());
        }
        if (preset.pruner().isPresent()) {
            filled = filled.with(Setting.PRUNE, preset.pruner().get().toString());
        }
        filled = filled.overriddenBy(requested);
        // Sizes for single columns leave the others at the preset's size. Of two for one column, the later wins.
        if (requested.all(Setting.MIN_CHANGE).stream().allMatch(size -> size.contains("="))) {
            filled = filled.without(Setting.MIN_CHANGE);
            for (Map.Entry<Integer, Double> own : preset.ownSmallestChanges().entrySet()) {
                filled = filled.with(
                        Setting.MIN_CHANGE, context.series().get(own.getKey()) + "=" + own.getValue() + "sd");
            }
            for (String size : requested.all(Setting.MIN_CHANGE)) {
                filled = filled.with(Setting.MIN_CHANGE, size);
            }
            filled = filled.with(Setting.MIN_CHANGE, preset.smallestChange() + "sd");
        }
        Choices choices = new Choices(filled);
        if (choices.scoreTo() <= choices.scoreFrom()) {
            throw new ConfigurationException("No row would be scored: score-to (%s) must be above score-from (%s)."
                    .formatted(choices.scoreTo(), choices.scoreFrom()));
        }
        return choices;
    }

    private static String word(Scaling scaling) {
        return scaling.name().toLowerCase(Locale.ROOT);
    }

    /** Returns a copy with another scaling. */
    public Choices withScaling(Scaling scaling) {
        return new Choices(settings.with(Setting.SCALE, word(scaling)));
    }

    /** Returns the settings as text. */
    public Settings settings() {
        return settings;
    }

    /** Returns the specs of a setting. */
    public List<Spec> specs(Setting setting) {
        List<Spec> specs = new ArrayList<>();
        for (String text : settings.all(setting)) {
            specs.add(Spec.parse(text));
        }
        return specs;
    }

    /** Returns the scaling. */
    public Scaling scaling() {
        return Scaling.valueOf(text(Setting.SCALE).toUpperCase(Locale.ROOT));
    }

    /** Returns whether hyperparameters are learned on-line. */
    public boolean learnsOnline() {
        return text(Setting.LEARN).equals("online");
    }

    /** Returns whether providers are shown a sample. */
    public boolean surveys() {
        return !settings.all(Setting.SURVEY).contains("off");
    }

    /** Returns what becomes of absent rows. */
    public Absent absent() {
        return Absent.valueOf(settings.get(Setting.ABSENT).orElse("skip").toUpperCase(Locale.ROOT));
    }

    /** Returns whether the outlier rate is learned. */
    public boolean learnsOutlierRate() {
        return text(Setting.OUTLIERS).startsWith("auto:");
    }

    /** Returns the outlier rate, or the least that a learned one takes. */
    public double outlierRate() {
        return Double.parseDouble(text(Setting.OUTLIERS).replace("auto:", ""));
    }

    /** Returns the confidence that an alert needs. */
    public double alertConfidence() {
        return Double.parseDouble(text(Setting.CONFIDENCE));
    }

    /** Returns the window of the model uncertainty. */
    public int sgvWindow() {
        return Integer.parseInt(text(Setting.SGV_WINDOW));
    }

    /** Returns the patience of the sleep policy, or 0. */
    public int sleepAfter() {
        return Integer.parseInt(text(Setting.SLEEP_AFTER));
    }

    /** Returns the first scored row. */
    public long scoreFrom() {
        return Long.parseLong(settings.get(Setting.SCORE_FROM).orElse("0"));
    }

    /** Returns the row after the last scored one. */
    public long scoreTo() {
        return settings.has(Setting.SCORE_TO) ? Long.parseLong(text(Setting.SCORE_TO)) : Long.MAX_VALUE;
    }

    private String text(Setting setting) {
        return settings.get(setting).orElseThrow();
    }
}
