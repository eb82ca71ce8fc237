package io.github.nilometer.engine.universe;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.engine.plugins.Plugin;
import java.util.List;
import java.util.stream.Stream;

/**
 * One model of the universe.
 *
 * @param spec its options, without the name and the weight
 * @param beside the {@linkplain SideModels side models} that are part of its model
 */
public record Member(
        String name, double weight, Spec spec, Plugin<ModelProvider> plugin, Model model, List<Member> beside) {
    /** Creates a model that stands alone. */
    public Member(String name, double weight, Spec spec, Plugin<ModelProvider> plugin, Model model) {
        this(name, weight, spec, plugin, model, List.of());
    }

    /** Returns the specs that give these models again, with the side models that they share. */
    public static List<Spec> fullSpecs(List<Member> models) {
        return Stream.concat(models.stream(), models.stream().flatMap(member -> member.beside.stream()))
                .map(Member::fullSpec)
                .distinct()
                .toList();
    }

    /** Returns a spec that gives this model again, with its name and weight. */
    public Spec fullSpec() {
        Spec named = spec.with(HostOptions.NAME.key(), name);
        return weight == 1 ? named : named.with(HostOptions.WEIGHT.key(), weight);
    }

    /** Returns how messages refer to it. */
    public String description() {
        return "model '" + name + "' from " + plugin.source();
    }
}
