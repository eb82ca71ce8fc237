package io.github.nilometer.engine.filter;

import io.github.nilometer.api.model.Scale;
import io.github.nilometer.engine.guard.PluginFault;
import io.github.nilometer.engine.recursion.ModelFilter;
import io.github.nilometer.engine.recursion.RunLengthDistribution;
import io.github.nilometer.engine.result.RunLengths;
import io.github.nilometer.numerics.LogMath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Views of a filter's current posterior, computed on request. */
public final class Posterior {
    private final Filter filter;

    private record Distributions(SortedMap<Long, Double> overall, Map<String, SortedMap<Long, Double>> byModel)
            implements RunLengths {}

    Posterior(Filter filter) {
        this.filter = filter;
    }

    /** Returns the run-length distributions. */
    public RunLengths runLengths() {
        SortedMap<Long, Double> overall = new TreeMap<>();
        Map<String, SortedMap<Long, Double>> byModel = new LinkedHashMap<>();
        for (ModelFilter model : filter.models) {
            SortedMap<Long, Double> own = new TreeMap<>();
            double logMass = model.logMass();
            for (int slot = 0; slot < model.slots.extent && logMass > LogMath.LOG_ZERO; slot++) {
                if (model.slots.isOpen(slot)) {
                    double chance = 0;
                    for (RunLengthDistribution runs : model.runLengths) {
                        chance += LogMath.exp(runs.logPosterior(slot) - logMass);
                    }
                    long runLength = filter.rows() - 1 - model.slots.start[slot];
                    own.put(runLength, chance);
                    overall.merge(runLength, chance * LogMath.exp(logMass), Double::sum);
                }
            }
            byModel.put(model.member.name(), Collections.unmodifiableSortedMap(own));
        }
        return new Distributions(Collections.unmodifiableSortedMap(overall), Collections.unmodifiableMap(byModel));
    }

    /** Returns the chance of each hazard, by name. */
    public Map<String, Double> hazards() {
        Map<String, Double> chances = new LinkedHashMap<>();
        for (int hazard = 0; hazard < filter.hazards.size(); hazard++) {
            double chance = 0;
            for (ModelFilter model : filter.models) {
                chance += LogMath.exp(model.runLengths[hazard].logMass());
            }
            chances.put(
                    filter.hazards.member(hazard).name(), filter.hasStarted() ? chance : 1.0 / filter.hazards.size());
        }
        return Collections.unmodifiableMap(chances);
    }

    /** Lends the MAP segmentation's last segment alone, which costs far less than {@link #lookAhead}. */
    public <T> T lookAtLeader(Scale now, Function<Outlook, T> question) {
        try {
            Outlook.Candidate leader = new Outlook.Candidate(
                    filter.path.leader(),
                    filter.path.leadingSlot(),
                    filter.rows() - filter.path.start(),
                    new double[0]);
            return question.apply(new Outlook(filter, now, List.of(leader), List.of()));
        } catch (PluginFault fault) {
            throw fault.atRow(filter.rows());
        }
    }

    /** Lends the hypotheses, and a new segment of each model, to a forecast. The filter is left as it was. */
    public <T> T lookAhead(Scale now, Function<Outlook, T> forecast) {
        List<ModelFilter> active = new ArrayList<>(filter.models);
        active.removeIf(model -> model.asleep || model.firstRow > filter.rows());
        List<Outlook.Candidate> running = new ArrayList<>();
        List<Outlook.Candidate> fresh = new ArrayList<>();
        int hazards = filter.hazards.size();
        try {
            for (ModelFilter model : active) {
                for (int slot = 0; slot < model.slots.extent; slot++) {
                    if (model.slots.isOpen(slot)) {
                        double[] chances = new double[hazards];
                        for (int hazard = 0; hazard < hazards; hazard++) {
                            chances[hazard] = LogMath.exp(model.runLengths[hazard].logPosterior(slot));
                        }
                        running.add(
                                new Outlook.Candidate(model, slot, filter.rows() - model.slots.start[slot], chances));
                    }
                }
                fresh.add(Outlook.Candidate.opened(model, filter.rows(), now));
            }
            return forecast.apply(new Outlook(filter, now, running, fresh));
        } catch (PluginFault fault) {
            throw fault.atRow(filter.rows());
        } finally {
            fresh.forEach(Outlook.Candidate::close);
        }
    }
}
