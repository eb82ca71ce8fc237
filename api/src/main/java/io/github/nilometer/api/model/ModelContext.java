package io.github.nilometer.api.model;

import io.github.nilometer.api.Spec;
import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What a provider may know of the data before the first row. Immutable. */
public final class ModelContext {
    // Only a fresh copy's fields are ever set.
    private final List<String> series;
    private List<String> exogenous = List.of();
    private List<Covariate> covariates = List.of();
    private Map<String, Neighbourhood> neighbourhoods = Map.of();
    private Runnable neighbourhoodReader = () -> {};
    private OptionalLong rows = OptionalLong.empty();
    private double[] smallestChanges;
    private boolean statedSizes;
    private @Nullable Sample sample;
    private List<Spec> inForce = List.of();

    private ModelContext(List<String> series) {
        this.series = List.copyOf(series);
        smallestChanges = new double[series.size()];
    }

    private ModelContext copy() {
        ModelContext copy = new ModelContext(series);
        copy.exogenous = exogenous;
        copy.covariates = covariates;
        copy.neighbourhoods = neighbourhoods;
        copy.neighbourhoodReader = neighbourhoodReader;
        copy.rows = rows;
        copy.smallestChanges = smallestChanges;
        copy.statedSizes = statedSizes;
        copy.sample = sample;
        copy.inForce = inForce;
        return copy;
    }

    /** Returns the context of a stream of these series, and nothing else. */
    public static ModelContext of(List<String> series) {
        return new ModelContext(series);
    }

    /** Returns a copy with these exogenous columns. */
    public ModelContext withExogenous(List<String> columns) {
        ModelContext copy = copy();
        copy.exogenous = List.copyOf(columns);
        return copy;
    }

    /** Returns a copy with these covariates. */
    public ModelContext withCovariates(List<Covariate> offered) {
        ModelContext copy = copy();
        copy.covariates = List.copyOf(offered);
        return copy;
    }

    /** Returns a copy with these neighbourhood systems, by name. */
    public ModelContext withNeighbourhoods(Map<String, Neighbourhood> systems) {
        ModelContext copy = copy();
        copy.neighbourhoods = Collections.unmodifiableMap(new LinkedHashMap<>(systems));
        return copy;
    }

    /** Returns a copy that tells the host when its {@link #neighbourhoods} are read, so that unused ones get a note. */
    public ModelContext onReadingNeighbourhoods(Runnable listener) {
        ModelContext copy = copy();
        copy.neighbourhoodReader = listener;
        return copy;
    }

    /** Returns a copy with a known number of rows. */
    public ModelContext withRows(long count) {
        ModelContext copy = copy();
        copy.rows = OptionalLong.of(count);
        return copy;
    }

    /** Returns a copy with a smallest change for each series. */
    public ModelContext withSmallestChanges(double... sizes) {
        if (sizes.length != series.size()) {
            throw new IllegalArgumentException("There must be one smallest change per series.");
        }
        ModelContext copy = copy();
        copy.smallestChanges = sizes.clone();
        return copy;
    }

    /** Returns a copy that says whether the user stated a smallest change. */
    public ModelContext withStatedSizes(boolean stated) {
        ModelContext copy = copy();
        copy.statedSizes = stated;
        return copy;
    }

    /** Returns a copy with this sample, or with none. */
    public ModelContext withSample(@Nullable Sample seen) {
        ModelContext copy = copy();
        copy.sample = seen;
        return copy;
    }

    /** Returns a copy in which these transforms and models are in force. */
    public ModelContext withInForce(List<Spec> specs) {
        ModelContext copy = copy();
        copy.inForce = List.copyOf(specs);
        return copy;
    }

    /** Returns the names of the series. */
    public List<String> series() {
        return series;
    }

    /** Returns the names of the exogenous columns. */
    public List<String> exogenous() {
        return exogenous;
    }

    /** Returns the regressors that the transforms offer. A model may use them or not. */
    public List<Covariate> covariates() {
        return covariates;
    }

    /** Returns the column at which {@link Inputs#exogenous} and the sample give one of the {@link #covariates}. */
    public int covariateColumn(int which) {
        return exogenous.size() + which;
    }

    /**
     * Returns a sample of the data. There is none when the survey is off, and a provider should then choose as it would
     * for any data. There is none when a model is created, either, since a saved run must make it again from its options.
     */
    public Optional<Sample> sample() {
        return Optional.ofNullable(sample);
    }

    /**
     * Returns the transforms and models that providers suggested at a live stream's previous look, or none. Keeping a
     * choice until the sample speaks clearly against it saves the stream from starting afresh.
     */
    public List<Spec> inForce() {
        return inForce;
    }

    /** Returns the neighbourhood systems by name, in the order given. */
    public Map<String, Neighbourhood> neighbourhoods() {
        neighbourhoodReader.run();
        return neighbourhoods;
    }

    /** Returns the number of rows, which a live stream does not know. */
    public OptionalLong rows() {
        return rows;
    }

    /**
     * Returns the smallest change worth reporting in a series, as a multiple of its spread at the start; 0 means any
     * change. {@link Scale#smallestChange} gives the size that holds when a segment opens.
     */
    public double smallestChange(int series) {
        return smallestChanges[series];
    }

    /** Returns whether the user stated a smallest change for some series. Otherwise the sizes are a preset's guess, or 0. */
    public boolean hasStatedSizes() {
        return statedSizes;
    }
}
