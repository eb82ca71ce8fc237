package io.github.nilometer.report.page;

import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.result.SelfCheck;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.result.ResultUnits;
import io.github.nilometer.io.safe.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** How the run was made, and how well it did. */
final class RunData {
    private static final int MOST_VALUES = 500;
    private static final int MOST_SENTENCES = 50;
    private static final int LONGEST_VALUE = 1000;

    private RunData() {}

    static JsonObject of(Detector detector, SelfCheck check, Captions captions) {
        Settings settings = detector.settings();
        return new JsonObject()
                .put("version", version(Detector.class))
                .put("java", Runtime.version().toString())
                .put("command", captions.command)
                .put("facts", captions.facts)
                .put("preset", detector.preset().orElse(""))
                .put("transforms", new ResultUnits(detector).transforms())
                .put(
                        "assumptions",
                        sentences(Stream.concat(captions.assumptions.stream(), detector.assumptions().stream())))
                .put("warnings", sentences(check.warnings().stream()))
                .put("isChecked", check.series().stream().anyMatch(errors -> errors.checked() > 0))
                .put("notes", sentences(detector.notes().stream()))
                .put("settings", settings(settings))
                .put("plugins", detector.plugins().stream().map(RunData::plugin).toList())
                .put("logEvidence", detector.logEvidence())
                .put("mse", detector.scores().mse())
                .put("nll", detector.scores().nll())
                .put("scoredRows", detector.scores().count());
    }

    private static List<String> sentences(Stream<String> all) {
        return all.distinct()
                .limit(MOST_SENTENCES)
                .map(sentence -> SafeText.shortened(sentence, LONGEST_VALUE))
                .toList();
    }

    private static List<JsonObject> settings(Settings settings) {
        List<JsonObject> listed = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            List<String> values = settings.all(setting);
            if (!values.isEmpty()) {
                listed.add(new JsonObject()
                        .put("key", setting.key())
                        .put("count", values.size())
                        .put(
                                "values",
                                values.stream()
                                        .limit(MOST_VALUES)
                                        .map(value -> SafeText.shortened(value, LONGEST_VALUE))
                                        .toList()));
            }
        }
        return listed;
    }

    private static List<String> plugin(Plugin<?> plugin) {
        return List.of(
                plugin.id(),
                plugin.extensionPoint().toString(),
                plugin.provider().version(),
                plugin.source());
    }

    /** A jar states its version in its manifest, which Java does not read on the module path. */
    private static String version(Class<?> type) {
        return type.getModule().isNamed()
                ? type.getModule().getDescriptor().rawVersion().orElse("unknown")
                : Objects.requireNonNullElse(type.getPackage().getImplementationVersion(), "unknown");
    }
}
