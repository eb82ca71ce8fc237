package io.github.nilometer.engine;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.ResolvedPlans.Resolved;
import io.github.nilometer.engine.clock.Clock;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import io.github.nilometer.engine.state.Envelope;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.universe.Choices;
import io.github.nilometer.engine.universe.Member;
import io.github.nilometer.engine.universe.Universe;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Saves a run with a record of how it was set up, and refuses to resume it under another setup. */
final class Snapshots {
    private static final Envelope ENVELOPE = new Envelope("snapshot", "NILOSNAP", 2);
    private static final String SUGGESTED = "the preset's models from the plugins";
    private static final String WAY_OUT = " Resume with what it was saved with, or start afresh.";

    private Snapshots() {}

    /** What a run was set up with: the resolved settings, and its universe spelt out. */
    record Plan(Choices choices, Choices composed, String preset) {}

    static byte[] save(Run run, @Nullable Replanner replanner) {
        Request request = run.setup.request;
        StateWriter out = ENVELOPE.start();
        try {
            out.writeTexts(request.columns().series());
            out.writeTexts(request.columns().exogenous());
            out.writeBoolean(request.keepsSegmentation());
            out.writeBoolean(request.details().contains(Detail.GRADIENTS));
            SavedSettings.write(out, request.settings());
            writeRun(out, run);
            out.writeBoolean(replanner != null);
            if (replanner != null) {
                replanner.save(out);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return ENVELOPE.seal(out);
    }

    static void writeRun(StateWriter out, Run run) throws IOException {
        Setup setup = run.setup;
        SavedSettings.write(out, setup.choices.settings());
        SavedSettings.write(out, run.universeInWords());
        out.writeText(setup.preset);
        out.writeLong(setup.rows.orElse(-1));
        setup.clock.save(out);
        setup.transforms.save(out);
        setup.scaler.save(out);
        out.writeTexts(setup.suggestedIds());
        out.writeTexts(tables(setup));
        run.save(out);
        setup.findings.save(out);
    }

    static Detector restore(Request request, byte[] snapshot, ResolvedPlans plans) {
        try (StateReader in = ENVELOPE.open(snapshot)) {
            expect("series", in.readTexts(), request.columns().series());
            expect("exogenous columns", in.readTexts(), request.columns().exogenous());
            expect("keepSegmentation", in.readBoolean(), request.keepsSegmentation());
            expect("gradients", in.readBoolean(), request.details().contains(Detail.GRADIENTS));
            Settings requested = SavedSettings.read(in);
            Plan plan = readPlan(in);
            compare(request.settings(), requested, plan, in.version());
            Run run = readRun(in, request, plan, plans);
            Replanner replanner = in.version() > 1 && in.readBoolean()
                    ? Replanner.read(in, request.withSettings(requested), run)
                    : null;
            if (in.available() > 0) {
                throw new IOException(in.available() + " bytes were left unread");
            }
            return new Detector(run, replanner);
        } catch (IOException | IndexOutOfBoundsException unfit) {
            throw new ConfigurationException(
                    "The snapshot does not fit the installed plugins (" + unfit + ")." + WAY_OUT, unfit);
        }
    }

    static Plan readPlan(StateReader in) throws IOException {
        return new Plan(new Choices(SavedSettings.read(in)), new Choices(SavedSettings.read(in)), in.readText());
    }

    static Run readRun(StateReader in, Request request, Plan plan) throws IOException {
        return readRun(in, request, plan, new ResolvedPlans());
    }

    private static Run readRun(StateReader in, Request request, Plan plan, ResolvedPlans plans) throws IOException {
        long rows = in.readLong();
        Setup setup = Setup.saved(
                request,
                plan.choices(),
                plan.preset(),
                rows < 0 ? OptionalLong.empty() : OptionalLong.of(rows),
                in.version() == 1
                        ? Clock.counting(in.readLong())
                        : Clock.read(in, plan.choices().absent()));
        setup.transforms.restore(in);
        setup.scaler.restore(in);
        List<String> savedIds = in.readTexts();
        Resolved resolved = plans.get(setup, plan.composed().settings(), () -> {
            expect(SUGGESTED, savedIds, setup.suggestedIds());
            List<Member> models = setup.composer.models(plan.composed().specs(Setting.MODEL), setup.context());
            Universe universe = setup.compose(models, plan.composed());
            return new Resolved(universe, universe.writtenInto(Settings.none()), savedIds);
        });
        expect(SUGGESTED, savedIds, resolved.suggestedIds());
        setup.suggestedIds = savedIds;
        Run run = new Run(setup, resolved.universe());
        run.universeInWords = resolved.inWords();
        List<String> savedTables = in.readTexts();
        if (!savedTables.containsAll(tables(setup))) {
            throw mismatch("tables", savedTables, tables(setup));
        }
        run.restore(in);
        if (in.version() > 1) {
            setup.findings.restore(in);
        }
        return run;
    }

    private static List<String> tables(Setup setup) {
        List<String> tables = new ArrayList<>();
        setup.composer
                .tableChecksums()
                .forEach((name, checksum) -> tables.add(name + " (checksum " + Long.toHexString(checksum) + ")"));
        return tables;
    }

    /** A setting matches if it is asked for as before, or spells out the value that applied. */
    private static void compare(Settings now, Settings requested, Plan plan, int version) {
        Settings chosen = plan.choices().settings();
        if (now.equals(requested)
                || now.equals(chosen.overriddenBy(plan.composed().settings()))) {
            return;
        }
        Settings applied = Settings.none()
                .with(Setting.SURVEY, version == 1 ? "off" : "on")
                .with(Setting.ABSENT, "skip")
                .overriddenBy(chosen)
                .overriddenBy(plan.composed().settings().without(Setting.MODEL))
                .with(Setting.PRESET, plan.preset());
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
}
