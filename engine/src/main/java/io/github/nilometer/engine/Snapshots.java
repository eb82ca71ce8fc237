package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.state.Envelope;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.universe.Choices;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Saves a run with a record of how it was set up, and refuses to resume it under another setup. */
final class Snapshots {
    private static final Envelope ENVELOPE = new Envelope("snapshot", "NILOSNAP", 2);
    private static final String WAY_OUT = " Resume with what it was saved with, or start afresh.";

    private Snapshots() {}

    static byte[] save(Run run) {
        Setup setup = run.setup;
        StateWriter out = new StateWriter();
        try {
            out.writeTexts(setup.request.columns().series());
            out.writeTexts(setup.request.columns().exogenous());
            out.writeBoolean(setup.request.keepsSegmentation());
            out.writeBoolean(setup.request.details().contains(Detail.GRADIENTS));
            write(out, setup.request.settings());
            write(out, setup.choices.settings());
            write(out, run.universe.writtenInto(Settings.none()));
            out.writeText(setup.preset);
            out.writeLong(setup.context().rows().orElse(-1));
            setup.transforms.save(out);
            setup.scaler.save(out);
            out.writeTexts(setup.suggestedIds());
            out.writeTexts(tables(setup));
            run.save(out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return ENVELOPE.seal(out);
    }

    static Run restore(Request request, byte[] snapshot) {
        try (StateReader in = ENVELOPE.open(snapshot)) {
            expect("series", in.readTexts(), request.columns().series());
            expect("exogenous columns", in.readTexts(), request.columns().exogenous());
            expect("keepSegmentation", in.readBoolean(), request.keepsSegmentation());
            expect("gradients", in.readBoolean(), request.details().contains(Detail.GRADIENTS));
            Settings requested = read(in);
            Choices choices = new Choices(read(in));
            Choices composed = new Choices(read(in));
            String preset = in.readText();
            if (!request.settings().equals(choices.settings().overriddenBy(composed.settings()))) {
                Settings applied =
                        choices.settings().overriddenBy(composed.settings().without(Setting.MODEL));
                compare(request.settings(), requested, applied.with(Setting.PRESET, preset));
            }
            long rows = in.readLong();
            Setup setup =
                    Setup.saved(request, choices, preset, rows < 0 ? OptionalLong.empty() : OptionalLong.of(rows));
            setup.transforms.restore(in);
            setup.scaler.restore(in);
            expect("the preset's models from the plugins", in.readTexts(), setup.suggestedIds());
            Run run = new Run(setup, setup.compose(composed.specs(Setting.MODEL), composed));
            List<String> savedTables = in.readTexts();
            if (!savedTables.containsAll(tables(setup))) {
                throw mismatch("tables", savedTables, tables(setup));
            }
            run.restore(in);
            if (in.available() > 0) {
                throw new IOException(in.available() + " bytes were left unread");
            }
            return run;
        } catch (IOException | IndexOutOfBoundsException unfit) {
            throw new ConfigurationException(
                    "The snapshot does not fit the installed plugins (" + unfit + ")." + WAY_OUT, unfit);
        }
    }

    private static List<String> tables(Setup setup) {
        List<String> tables = new ArrayList<>();
        setup.composer
                .tableChecksums()
                .forEach((name, checksum) -> tables.add(name + " (checksum " + Long.toHexString(checksum) + ")"));
        return tables;
    }

    /** A setting matches if it is asked for as before, or spells out the value that applied. */
    private static void compare(Settings now, Settings requested, Settings applied) {
        for (Setting setting : Setting.values()) {
            List<String> values = now.all(setting);
            if (!values.equals(requested.all(setting)) && !values.equals(applied.all(setting))) {
                throw mismatch("the setting '" + setting.key() + "'", shown(requested.all(setting)), shown(values));
            }
        }
    }

    private static String shown(List<String> values) {
        return values.isEmpty() ? "left to its default" : "'" + String.join("' and '", values) + "'";
    }

    private static void expect(String what, Object saved, Object now) {
        if (!saved.equals(now)) {
            throw mismatch(what, saved, now);
        }
    }

    private static ConfigurationException mismatch(String what, Object saved, Object now) {
        return new ConfigurationException(
                "The snapshot was saved with %s %s, not %s.%s".formatted(what, saved, now, WAY_OUT));
    }

    private static void write(StateWriter out, Settings settings) throws IOException {
        List<String> entries = new ArrayList<>();
        for (Setting setting : Setting.values()) {
            settings.all(setting).forEach(value -> entries.add(setting.key() + "=" + value));
        }
        out.writeTexts(entries);
    }

    private static Settings read(StateReader in) throws IOException {
        Settings settings = Settings.none();
        for (String entry : in.readTexts()) {
            String key = entry.substring(0, entry.indexOf('='));
            Setting setting = Setting.forKey(key)
                    .orElseThrow(() -> new ConfigurationException(
                            "The snapshot has the setting '%s', which this Nilometer does not know. Upgrade Nilometer."
                                    .formatted(key)));
            settings = settings.with(setting, entry.substring(key.length() + 1));
        }
        return settings;
    }
}
