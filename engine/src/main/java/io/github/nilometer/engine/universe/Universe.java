package io.github.nilometer.engine.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import io.github.nilometer.engine.settings.Setting;
import io.github.nilometer.engine.settings.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/** The competing models, the hazards and the pruner. */
public record Universe(List<Member> models, List<HazardMember> hazards, Pruning pruning) {
    /** The filter's own bytes for a hypothesis under one hazard, with its share of back pointers. */
    private static final long BYTES_PER_HYPOTHESIS = 96;

    /** Refuses two models with one name. */
    public Universe {
        models = List.copyOf(models);

        Set<String> names = new HashSet<>();
        for (Member other : models) {
            if (!names.add(other.name())) {
                throw new ConfigurationException(
                        "Two models are both called '%s'. Give the new one its own name=.".formatted(other.name()));
            }
        }
    }

    /** Returns a copy with other models. */
    public Universe withModels(List<Member> members) {
        return new Universe(members, hazards, pruning);
    }

    /** Returns whether all models describe counts in all series, so that nothing is scaled. */
    public boolean describesCounts() {
        return models.stream().allMatch(member -> member.model().describesCounts());
    }

    /** Returns the largest lag. */
    public int lags() {
        int lags = 0;
        for (Member member : models) {
            lags = Math.max(lags, member.model().lags());
        }
        return lags;
    }

    /** Returns these settings with the universe spelt out in place of a preset. */
    public Settings writtenInto(Settings settings) {
        Settings written =
                Settings.none().with(Setting.PRUNE, pruning.options().spec().toString());
        for (Spec spec : Member.fullSpecs(models)) {
            written = written.with(Setting.MODEL, spec.toString());
        }
        for (HazardMember hazard : hazards) {
            written = written.with(Setting.HAZARD, hazard.name());
        }
        return settings.overriddenBy(written);
    }

    /** Refuses a universe that cannot fit in the heap once it has seen this many rows, if their number is known. */
    public void checkSize(OptionalLong rows) {
        OptionalInt capacity = pruning.createFor("").capacity();
        long kept = capacity.isPresent() ? Math.min(capacity.getAsInt(), rows.orElse(Long.MAX_VALUE)) : rows.orElse(1);
        int slots = (int) Math.min(kept + 1, Integer.MAX_VALUE);
        double total = 0;
        Member largest = models.get(0);
        for (Member member : models) {
            total += (double) member.model().bytes(slots) + (double) BYTES_PER_HYPOTHESIS * slots * hazards.size();
            largest = member.model().bytes(slots) > largest.model().bytes(slots) ? member : largest;
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (total > 0.9 * heap) {
            throw new ConfigurationException(
                    "These models need about %s with %s run lengths each, but the Java heap is %s. The largest is '%s', at %s. Use fewer or smaller models, keep fewer run lengths, or raise the heap with -Xmx in JAVA_OPTS."
                            .formatted(
                                    megabytes(total), kept, megabytes((double) heap), largest.name(), megabytes((double)
                                            largest.model().bytes(slots))));
        }
    }

    private static String megabytes(double bytes) {
        return String.format(Locale.ROOT, "%,.0f MB", Math.ceil(bytes / (1 << 20)));
    }
}
