package io.github.nilometer.api.model;

import java.util.Optional;

/**
 * The simple form of a model: one segment at a time. The engine keeps a value of type S for each candidate segment.
 * Several threads may call one model, so keep all running state in those values.
 *
 * @param <S> what a segment has learned; best an immutable record
 */
public interface SegmentModel<S> extends Model {
    /** Returns a segment that has seen no rows. */
    S prior();

    /** Returns a segment that has seen no rows, for data now at this scale. By default the scale is ignored. */
    default S prior(Scale now) {
        return prior();
    }

    /** Returns the segment's distribution for a row with these inputs. It must keep no reference to the inputs. */
    PosteriorPredictive predict(S segment, Inputs inputs);

    /** Returns the segment after one more row. Any cell may be missing, and an outlier comes as wholly missing. */
    S update(S segment, Inputs inputs, Observation row);

    /** Returns the ability to be learned. Without it the model runs with fixed hyperparameters. */
    default Optional<SegmentGradient<S>> gradient() {
        return Optional.empty();
    }

    /** Returns the ability to be saved. */
    default Optional<SegmentCodec<S>> codec() {
        return Optional.empty();
    }

    /** Describes a segment, as {@link Summaries#summarise} does. By default everything stays unknown. */
    default void summarise(S segment, double[] level, double[] slope, double[] noise) {}

    /** Measures a segment's quantities, as {@link Summaries#measure} does. By default they stay unknown. */
    default void measure(S segment, double[] values, double[] standardErrors) {}

    /** Lifts this model to the form that the engine runs. */
    @Override
    default Segments createSegments() {
        return new SegmentAdapter<>(this);
    }
}
