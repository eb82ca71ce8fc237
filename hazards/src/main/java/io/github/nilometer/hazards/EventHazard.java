package io.github.nilometer.hazards;

import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardRow;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A constant hazard that is higher at events. Each of the x events at a row ends the segment with chance c, so
 * H = 1 − (1 − 1 / mean) · (1 − c)^x.
 *
 * @param counter gives x for a row
 * @param events x
 */
record EventHazard(double mean, double chance, ToDoubleFunction<HazardRow> counter, double events)
        implements LearnableHazard {
    static final Option<Double> MEAN = Option.ofDouble("mean", "Mean length of a segment without events, in rows.")
            .above(1)
            .withDefault(250.0);
    static final Option<Double> CHANCE = Option.ofDouble("chance", "Chance that an event brings a change.")
            .above(0)
            .below(1)
            .withDefault(0.2);

    static EventHazard of(Options options, ToDoubleFunction<HazardRow> counter) {
        return new EventHazard(options.get(MEAN), options.get(CHANCE), counter, 0);
    }

    @Override
    public double probability(long length) {
        double byEvents = -Math.expm1(events * Math.log1p(-chance));
        return byEvents + (1 - byEvents) / mean;
    }

    @Override
    public boolean isConstant() {
        return true;
    }

    @Override
    public boolean readsRows() {
        return true;
    }

    @Override
    public Hazard at(HazardRow row) {
        double count = counter.applyAsDouble(row);
        return count > 0 ? new EventHazard(mean, chance, counter, count) : this;
    }

    @Override
    public List<Hyperparameter> hyperparameters() {
        return List.of(Hyperparameter.above(MEAN.key(), mean, 1), Hyperparameter.between(CHANCE.key(), chance, 0, 1));
    }

    @Override
    public void differentiate(long length, double[] derivatives) {
        // By u = log(mean − 1) and v = logit(c), log(1 − H) has the derivatives 1 / mean and −x c.
        double survival = 1 - probability(length);
        derivatives[0] = -survival / mean;
        derivatives[1] = survival * events * chance;
    }

    @Override
    public Hazard with(double[] values) {
        return new EventHazard(values[0], values[1], counter, events);
    }
}
