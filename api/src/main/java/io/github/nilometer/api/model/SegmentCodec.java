package io.github.nilometer.api.model;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The optional ability of a {@link SegmentModel} to be saved.
 *
 * @param <S> what a segment has learned
 */
public interface SegmentCodec<S> {
    /** Returns a codec for segments that are arrays of numbers. */
    static SegmentCodec<double[]> ofDoubles() {
        return new SegmentCodec<>() {
            @Override
            public void write(double[] segment, DataOutput out) throws IOException {
                out.writeInt(segment.length);
                for (double value : segment) {
                    out.writeDouble(value);
                }
            }

            @Override
            public double[] read(DataInput in, int version) throws IOException {
                double[] segment = new double[in.readInt()];
                for (int i = 0; i < segment.length; i++) {
                    segment[i] = in.readDouble();
                }
                return segment;
            }
        };
    }

    /** Returns the version of what {@link #write} writes. Raise it when the layout changes. The default is 1. */
    default int version() {
        return 1;
    }

    /** Writes all that a segment holds. */
    void write(S segment, DataOutput out) throws IOException;

    /** Reads exactly what {@link #write} wrote at this version or an earlier one. */
    S read(DataInput in, int version) throws IOException;
}
