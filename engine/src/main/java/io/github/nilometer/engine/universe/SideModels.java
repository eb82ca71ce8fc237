package io.github.nilometer.engine.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.engine.beside.Share;
import io.github.nilometer.engine.beside.SideBySide;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The models whose specs take some series for themselves, with the option {@code series}. They do not compete. They
 * stand beside each of the other models, which are made for the series that are left.
 */
public final class SideModels {
    private final ModelContext whole;
    private final BiFunction<List<Spec>, ModelContext, List<Member>> maker;
    private final List<Member> members = new ArrayList<>();
    private final List<SideBySide.Part> parts = new ArrayList<>();
    private final Set<Integer> taken = new HashSet<>();

    /** A column that a side model wants raw, such as its trials, is of no use to the others. */
    private final Set<Integer> rawColumns = new HashSet<>();

    SideModels(List<Spec> specs, ModelContext whole, BiFunction<List<Spec>, ModelContext, List<Member>> maker) {
        this.whole = whole;
        this.maker = maker;
        specs.stream().flatMap(spec -> Ranges.expand(spec).stream()).forEach(this::add);
    }

    private void add(Spec spec) {
        String key = HostOptions.SERIES.key();
        String numbers = spec.value(key).orElseThrow();
        List<Integer> series = new ArrayList<>();
        for (int number : Options.of(Spec.of(spec.id(), Map.of(key, numbers)), List.of(HostOptions.SERIES))
                .get(HostOptions.SERIES)) {
            if (number > whole.series().size() || !taken.add(number - 1)) {
                throw new ConfigurationException(
                        "The model '%s' takes series %s, %s. Number the series from 1 to %s, and give each to one model at most."
                                .formatted(
                                        spec,
                                        number,
                                        number > whole.series().size()
                                                ? "which does not exist"
                                                : "which is already taken",
                                        whole.series().size()));
            }
            series.add(number - 1);
        }
        Share share = new Share(whole, series, Set.of());
        List<Member> made = maker.apply(List.of(spec.without(key)), share.of(whole));
        if (made.size() != 1) {
            throw new ConfigurationException(
                    "'%s' stands for %s models, but only one can take a set of series. Give each option one value."
                            .formatted(spec, made.size()));
        }
        Member only = made.get(0);
        members.add(
                new Member(only.name(), only.weight(), only.spec().with(key, numbers), only.plugin(), only.model()));
        parts.add(new SideBySide.Part(only.model(), share));
        IntStream.range(0, whole.exogenous().size())
                .filter(column ->
                        Providers.ask(only.plugin(), provider -> only.model().wantsRaw(column)))
                .forEach(rawColumns::add);
    }

    /** Returns the side models, each as it was made for its own series. */
    public List<Member> members() {
        return List.copyOf(members);
    }

    private Optional<Share> shareOfTheRest() {
        List<Integer> left = IntStream.range(0, whole.series().size())
                .filter(series -> !taken.contains(series))
                .boxed()
                .toList();
        return left.isEmpty() ? Optional.empty() : Optional.of(new Share(whole, left, rawColumns));
    }

    /** Returns the context of the series that are left, if there are any. */
    public Optional<ModelContext> rest() {
        return shareOfTheRest().map(share -> share.of(whole));
    }

    /** Returns the competing models. If no series is left, the side models together are the first of them. */
    List<Member> beside(List<Spec> others) {
        Optional<Share> rest = shareOfTheRest();
        if (rest.isEmpty()) {
            List<Member> all = new ArrayList<>();
            all.add(joined(members.get(0), parts, members.subList(1, members.size())));
            all.addAll(maker.apply(others, whole));
            return all;
        }
        if (others.isEmpty()) {
            throw new ConfigurationException("No model describes %s. Add one without series=."
                    .formatted(String.join(", ", rest.get().of(whole).series())));
        }
        List<Member> all = new ArrayList<>();
        for (Member main : maker.apply(others, rest.get().of(whole))) {
            List<SideBySide.Part> together = new ArrayList<>(parts);
            together.add(0, new SideBySide.Part(main.model(), rest.get()));
            all.add(joined(main, together, members));
        }
        return all;
    }

    private static Member joined(Member first, List<SideBySide.Part> parts, List<Member> beside) {
        return new Member(
                first.name(), first.weight(), first.spec(), first.plugin(), new SideBySide(parts), List.copyOf(beside));
    }
}
