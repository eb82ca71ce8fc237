package io.github.nilometer.models.ssbvar;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.Model;
import io.github.nilometer.api.model.ModelContext;
import io.github.nilometer.api.model.ModelProvider;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.regression.ConditionalNoise;
import io.github.nilometer.regression.LagRule;
import io.github.nilometer.regression.LinearModelBuilder;
import io.github.nilometer.regression.LinearOptions;
import io.github.nilometer.regression.Regressor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Provides {@code ssbvar}: a vector autoregression in which each site depends on rings of its neighbours. */
public final class SsbvarProvider implements ModelProvider {
    private static final Option<String> NEIGHBOURS =
            Option.ofText("neighbours", "Name of the neighbourhood system.").optional("the only system");
    private static final Option<String> POOLING = Option.ofChoice(
                    "pooling",
                    "One coefficient per neighbour (none), per ring of each site (site), or per ring for all sites (global).",
                    "none",
                    "site",
                    "global")
            .withDefault("site");
    private static final Option<List<Double>> RING_MEANS = Option.ofDoubles(
                    "ring-means", "Prior means of the coefficients at lag 1, by ring, from ring 0: the site itself.")
            .optional("persistence for ring 0, and 0 for the others");

    @Override
    public String id() {
        return "ssbvar";
    }

    @Override
    public String summary() {
        return "Each site depends on its own last values and those of its neighbours.";
    }

    @Override
    public List<Option<?>> options() {
        return ConditionalNoise.appendedTo(LagRule.optionsAnd(
                NEIGHBOURS, Decay.RINGS, Decay.DECAY, POOLING, LinearOptions.PERSISTENCE, RING_MEANS));
    }

    @Override
    public List<Spec> expand(Options options, ModelContext context) {
        return LagRule.forVectors().expand(options, context);
    }

    @Override
    public Advice advise(String preset, ModelContext context) {
        return SpatialModels.advise(this, preset, context);
    }

    @Override
    public Model create(Options options, ModelContext context) {
        String name = systemName(options, context);
        Neighbourhood system = Objects.requireNonNull(context.neighbourhoods().get(name));
        int[] depths = Decay.depths(options, name, system);
        double[] means = ringMeans(options, depths);
        String pooling = options.get(POOLING);
        IntFunction<List<Regressor>> regressors = site -> regressors(system, site, depths, means, pooling);
        LinearModelBuilder model = LinearModelBuilder.of(options, context);
        if (ConditionalNoise.isChosen(options)) {
            model.parents(ConditionalNoise.parents(options, context.series(), system::distance));
        }
        return (pooling.equals("global") ? model.pooledRegressors(regressors) : model.regressors(regressors)).build();
    }

    private static String systemName(Options options, ModelContext context) {
        Set<String> names = context.neighbourhoods().keySet();
        if (names.isEmpty()) {
            throw new ConfigurationException(
                    "'ssbvar' needs a neighbourhood system, and there is none. Add one, as in --neighbours grid:rows=3,columns=3.");
        }
        if (!options.isSet(NEIGHBOURS) && names.size() > 1) {
            throw new ConfigurationException("'ssbvar' needs the option 'neighbours', to choose among the systems: %s."
                    .formatted(String.join(", ", names)));
        }
        String name = options.find(NEIGHBOURS).orElse(names.iterator().next());
        if (!names.contains(name)) {
            throw new ConfigurationException("Option 'neighbours' of 'ssbvar' cannot be '%s'. The systems are: %s."
                    .formatted(name, String.join(", ", names)));
        }
        return name;
    }

    /** Returns the prior mean for each ring at lag 1. */
    private static double[] ringMeans(Options options, int[] depths) {
        if (options.isSet(RING_MEANS) && options.isSet(LinearOptions.PERSISTENCE)) {
            throw new ConfigurationException(
                    "'ssbvar' has both 'persistence' and 'ring-means', whose first value is the persistence. Remove one.");
        }
        List<Double> given = options.find(RING_MEANS).orElse(List.of(options.get(LinearOptions.PERSISTENCE)));
        double[] means = new double[depths.length == 0 ? 1 : depths[0] + 1];
        if (given.size() > means.length) {
            throw new ConfigurationException(
                    "Option 'ring-means' of 'ssbvar' has %s values, but lag 1 has rings 0 to %s only. Give fewer, or raise 'rings'."
                            .formatted(given.size(), means.length - 1));
        }
        for (int ring = 0; ring < given.size(); ring++) {
            means[ring] = given.get(ring);
        }
        return means;
    }

    private static List<Regressor> regressors(
            Neighbourhood system, int site, int[] depths, double[] means, String pooling) {
        List<Regressor> regressors = new ArrayList<>();
        for (int lag = 1; lag <= depths.length; lag++) {
            // In the order of the sites, so that those with the same neighbours have equal lists and share their work.
            Map<Integer, Regressor> byNeighbour = new TreeMap<>();
            for (int ring = 0; ring <= depths[lag - 1]; ring++) {
                int[] members = system.ring(site, ring);
                double mean = lag == 1 ? means[ring] : 0;
                if (pooling.equals("none")) {
                    for (int member : members) {
                        byNeighbour.put(member, Regressor.lagged(lag, member).withPriorMean(mean));
                    }
                } else if (members.length > 0 || pooling.equals("global")) {
                    regressors.add(Regressor.lagged(lag, members).withPriorMean(mean));
                }
            }
            regressors.addAll(byNeighbour.values());
        }
        return regressors;
    }
}
