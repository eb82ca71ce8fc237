package io.github.nilometer.api.preset;

import io.github.nilometer.api.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A preset's settings other than its models. What it leaves open takes the host's default. Immutable. */
public final class Preset {
    private final List<Spec> hazards;
    private final @Nullable Spec pruner;
    private final @Nullable Scaling scaling;
    private final boolean learnsOnline;
    private final double outlierRate;
    private final boolean learnsOutlierRate;
    private final double smallestChange;
    private final Map<Integer, Double> ownSmallestChanges;

    private Preset(Builder builder) {
        hazards = List.copyOf(builder.hazards);
        pruner = builder.pruner;
        scaling = builder.scaling;
        learnsOnline = builder.learnsOnline;
        outlierRate = builder.outlierRate;
        learnsOutlierRate = builder.learnsOutlierRate;
        smallestChange = builder.smallestChange;
        ownSmallestChanges = Collections.unmodifiableMap(new TreeMap<>(builder.ownSmallestChanges));
    }

    /** Starts a preset that sets nothing. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the hazards, which may be none. */
    public List<Spec> hazards() {
        return hazards;
    }

    /** Returns the pruner, if the preset has one. */
    public Optional<Spec> pruner() {
        return Optional.ofNullable(pruner);
    }

    /** Returns the scaling, if the preset has one. */
    public Optional<Scaling> scaling() {
        return Optional.ofNullable(scaling);
    }

    /** Returns whether hyperparameters are learned on-line. */
    public boolean learnsOnline() {
        return learnsOnline;
    }

    /** Returns the prior chance that a row is an outlier. */
    public double outlierRate() {
        return outlierRate;
    }

    /** Returns whether the outlier rate rises from that value where outliers are more frequent. */
    public boolean learnsOutlierRate() {
        return learnsOutlierRate;
    }

    /** Returns the smallest change worth reporting, as a multiple of each series' spread. */
    public double smallestChange() {
        return smallestChange;
    }

    /** Returns the smallest changes of the series that have their own, by position. */
    public Map<Integer, Double> ownSmallestChanges() {
        return ownSmallestChanges;
    }

    /** Collects the settings. */
    public static final class Builder {
        private final List<Spec> hazards = new ArrayList<>();
        private final Map<Integer, Double> ownSmallestChanges = new TreeMap<>();
        private @Nullable Spec pruner;
        private @Nullable Scaling scaling;
        private boolean learnsOnline;
        private double outlierRate;
        private boolean learnsOutlierRate;
        private double smallestChange;

        private Builder() {}

        /** Adds a hazard. Several form a layer. */
        public Builder hazard(String spec) {
            hazards.add(Spec.parse(spec));
            return this;
        }

        /** Sets the pruner. */
        public Builder pruner(String spec) {
            pruner = Spec.parse(spec);
            return this;
        }

        /** Sets the scaling. */
        public Builder scaling(Scaling value) {
            scaling = value;
            return this;
        }

        /** Sets whether hyperparameters are learned on-line. By default they are not. */
        public Builder learnOnline(boolean value) {
            learnsOnline = value;
            return this;
        }

        /** Sets the prior chance that a row is an outlier. The default is 0. */
        public Builder outlierRate(double value) {
            outlierRate = value;
            return this;
        }

        /** Sets whether the outlier rate, which must be above 0, rises where outliers are more frequent. By default it is fixed. */
        public Builder learnOutlierRate(boolean value) {
            learnsOutlierRate = value;
            return this;
        }

        /** Sets the smallest change worth reporting, as a multiple of each series' spread. The default is 0. */
        public Builder smallestChange(double value) {
            smallestChange = value;
            return this;
        }

        /** Sets one series' own smallest change, as a multiple of its spread. */
        public Builder smallestChange(int series, double value) {
            ownSmallestChanges.put(series, value);
            return this;
        }

        /** Returns the preset. */
        public Preset build() {
            return new Preset(this);
        }
    }
}
