package io.github.nilometer.engine.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.model.Domain;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.engine.guard.PluginGuard;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a universe's models together ask of the columns. They all see the same rows, so each gets what any asks for. */
public final class ModelNeeds {
    /** By series, the domains that its values must lie in, each with a model that has it. */
    private final List<Map<Domain, String>> domains = new ArrayList<>();
    /** The series and then the exogenous columns that stay in the input's units. */
    private final BitSet unscaled = new BitSet();
    /** For each exogenous column, the series that mean nothing without it. */
    private final List<BitSet> dependants = new ArrayList<>();

    private final BitSet discrete = new BitSet();

    /** Asks the models, and refuses those that cannot be compared. */
    public ModelNeeds(List<Member> models, ModelContext context) {
        context.series().forEach(name -> domains.add(new EnumMap<>(Domain.class)));
        context.exogenous().forEach(name -> dependants.add(new BitSet()));
        for (Member member : models) {
            new PluginGuard(member::description).setUp("failed", () -> ask(member));
        }
        for (int series = 0; series < domains.size(); series++) {
            Map<Boolean, String> byKind = new HashMap<>();
            domains.get(series).forEach((domain, model) -> byKind.put(domain.isDiscrete(), model));
            if (byKind.size() > 1) {
                throw new ConfigurationException(
                        "For '%s', the model '%s' describes counts and '%s' describes densities, so they cannot be compared. Use models of one kind."
                                .formatted(context.series().get(series), byKind.get(true), byKind.get(false)));
            }
            discrete.set(series, byKind.containsKey(true));
        }
    }

    private Member ask(Member member) {
        Model model = member.model();
        for (int series = 0; series < domains.size(); series++) {
            Domain domain = model.domain(series);
            domains.get(series).putIfAbsent(domain, member.name());
            if (domain != Domain.REAL || model.needsUnscaled(series)) {
                unscaled.set(series);
            }
        }
        for (int column = 0; column < dependants.size(); column++) {
            if (model.wantsRaw(column)) {
                unscaled.set(domains.size() + column);
            }
            for (int series = 0; series < domains.size(); series++) {
                if (model.needsExogenous(series, column)) {
                    dependants.get(column).set(series);
                }
            }
        }
        return member;
    }

    /** Returns the columns that stay in the input's units, counting the series and then the exogenous columns. */
    public BitSet unscaled() {
        return (BitSet) unscaled.clone();
    }

    /** Returns whether a series' values have probabilities, and not densities. */
    public boolean isDiscrete(int series) {
        return discrete.get(series);
    }

    /** Returns why the models cannot take a series' value, with the way out, or null if they can. */
    public @Nullable String refusal(int series, double value) {
        if (!unscaled.get(series) || Double.isNaN(value)) {
            return null;
        }
        for (Map.Entry<Domain, String> need : domains.get(series).entrySet()) {
            Domain domain = need.getKey();
            if (!domain.contains(value)) {
                return domain == Domain.COUNTS
                        ? "is not a count, and these models need whole numbers of 0 or more. Correct it, or use a model of densities."
                        : "does not suit the model '%s', which needs %s. Correct it, leave the cell empty, or use another model."
                                .formatted(need.getValue(), domain.description());
            }
        }
        return null;
    }

    /** Returns the row, or a copy in which the series are missing that lack an exogenous cell which they need. */
    public double[] withoutUnsupported(double[] cells) {
        double[] usable = cells;
        for (int column = 0; column < dependants.size(); column++) {
            BitSet series = dependants.get(column);
            if (Double.isNaN(cells[domains.size() + column]) && !series.isEmpty()) {
                usable = usable.clone();
                for (int one = series.nextSetBit(0); one >= 0; one = series.nextSetBit(one + 1)) {
                    usable[one] = Double.NaN;
                }
            }
        }
        return usable;
    }
}
