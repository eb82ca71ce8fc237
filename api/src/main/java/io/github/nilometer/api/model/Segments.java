package io.github.nilometer.api.model;

import io.github.nilometer.api.SavedState;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The fast form of a model: all of its candidate segments at once, each in a numbered slot. One thread calls it at a
 * time. For each row the engine calls, in order:
 *
 * <ol>
 *   <li>{@link #open} for the segment that would begin at this row, after {@link #reserve} if it needs more slots;
 *   <li>{@link #score}, and then {@link #mixMeans};
 *   <li>{@link #absorb};
 *   <li>{@link #close} for each pruned slot. Closed slots are opened again, the lowest first.
 * </ol>
 *
 * <p>Every open slot thus sees every row since it was opened. While no slot is open, as when the model sleeps, rows may be
 * left out. The caller owns all arrays, inputs and rows, and reuses them after {@code absorb}. Arrays by slot have at
 * least {@code slots} entries. Some slots below that number may be closed: a loop may run over them all the same, and
 * what it writes for them is ignored.
 */
public interface Segments {
    /** Makes room for slots 0 to {@code capacity − 1}, and keeps those that are open. The capacity never shrinks. */
    void reserve(int capacity);

    /** Starts a segment from the prior, whatever the slot held before. Its first row is the next to be scored. */
    void open(int slot, Scale now);

    /**
     * Takes the place of {@link #open} when the model has an open segment. A model in which a change leaves some series
     * or parameters as they were can take them from that one. By default nothing crosses the border.
     *
     * @param previous the slot of the model's most probable segment, which the new one would follow
     */
    default void openAfter(int slot, int previous, Scale now) {
        open(slot, now);
    }

    /** Frees a slot. By default nothing happens. */
    default void close(int slot) {}

    /**
     * Writes each slot's log predictive density of the row. Missing cells drop out, so a wholly missing row gives 0.
     *
     * @param slots one more than the highest open slot
     */
    void score(Inputs inputs, Observation row, int slots, double[] logDensity);

    /**
     * Writes for each series, missing or not, the weighted sum of the slots' predictive means for the row just scored.
     *
     * @param weights by slot; 0 for a closed one
     */
    void mixMeans(double[] weights, double[] means);

    /**
     * Learns from the row just scored.
     *
     * @param skip by slot, whether it treats the row as an outlier, and so as wholly missing: it learns nothing, but
     *     its clock moves on. Null if no slot does.
     */
    void absorb(Inputs inputs, Observation row, boolean @Nullable [] skip);

    /**
     * Returns an open slot's predictive for a later row. It is called between rows, and changes no later result. The
     * predictive keeps no reference to the inputs, and is valid until the next call of {@link #absorb}.
     */
    PosteriorPredictive predict(int slot, Inputs inputs);

    /** Returns whether the slots share work, so that all or none of them must skip a row. */
    default boolean skipsTogether() {
        return false;
    }

    /** Returns the ability to judge outliers cell by cell. Without it the engine judges whole rows. */
    default Optional<CellScreening> cellScreening() {
        return Optional.empty();
    }

    /**
     * Offers the host's threads, before the first {@link #reserve}. They may be used within {@link #score}, {@link
     * CellScreening#screen}, {@link #mixMeans}, {@link #absorb} and {@link Gradients#differentiate}. By default they are
     * not.
     */
    default void useWorkers(Workers workers) {}

    /**
     * Promises, before the first {@link #reserve}, that no slot will ever skip a row. The segments may then learn from a
     * row while they score it, which saves a pass over their state. By default nothing happens.
     */
    default void expectNoSkips() {}

    /** Returns the ability to be learned. Without it the model runs with fixed hyperparameters. */
    default Optional<Gradients> gradients() {
        return Optional.empty();
    }

    /**
     * Returns the ability to be saved. The state includes which slots are open and any learned hyperparameters. Before
     * a restore the engine reserves the capacity that the segments had.
     */
    default Optional<SavedState> state() {
        return Optional.empty();
    }

    /** Returns the ability to describe a segment. Without it results give no level, slope or noise. */
    default Optional<Summaries> summaries() {
        return Optional.empty();
    }
}
