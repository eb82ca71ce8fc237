package io.github.nilometer.engine.path;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.github.nilometer.api.model.CorrelatedNoise;
import io.github.nilometer.api.model.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a model says of one segment, in the models' units. What it cannot say is NaN. Nothing changes its arrays. */
public final class SegmentSummary {
    /** Stands for noise that has no memory in any series. */
    public static final @Nullable CorrelatedNoise[] INDEPENDENT = {};

    /** The summary from a model that gives none. */
    public static final SegmentSummary NONE =
            new SegmentSummary(new double[0], List.of(), new double[0], new double[0], INDEPENDENT);

    /** The level, slope and noise of each series in turn, and then each one's smallest change. */
    final double[] lines;

    final List<Quantity> quantities;
    /** The value and the standard error of each quantity in turn. */
    final double[] measures;
    /** By series, or empty. */
    final double[] unexpressed;
    /** By series, or empty. */
    final @Nullable CorrelatedNoise[] correlated;

    /** Takes arrays that are laid out as its fields are. */
    public SegmentSummary(
            double[] lines,
            List<Quantity> quantities,
            double[] measures,
            double[] unexpressed,
            @Nullable CorrelatedNoise[] correlated) {
        this.lines = lines;
        this.quantities = quantities;
        this.measures = measures;
        this.unexpressed = unexpressed;
        this.correlated = correlated;
    }

    /** Returns the number of series that it describes: all, or none. */
    public int series() {
        return lines.length / 4;
    }

    /** Returns a series' level at the middle row. */
    public double level(int series) {
        return line(3 * series);
    }

    /** Returns a series' change of level per row. */
    public double slope(int series) {
        return line(3 * series + 1);
    }

    /** Returns the standard deviation of a series around what the model explains. */
    public double noise(int series) {
        return line(3 * series + 2);
    }

    /** Returns the smallest change of a series at the segment's end. */
    public double smallestChange(int series) {
        return line(3 * series() + series);
    }

    private double line(int position) {
        return lines.length == 0 ? Double.NaN : lines[position];
    }

    /** Returns the root mean square by which the predictions of a series strayed from its level and slope, or 0. */
    public double unexpressed(int series) {
        return unexpressed.length == 0 ? 0 : unexpressed[series];
    }

    /** Returns whether the noise of some series has memory. */
    public boolean hasMemory() {
        return correlated.length > 0;
    }

    /** Returns what the memory of a series' noise means for its summary, or null if it has none. */
    public @Nullable CorrelatedNoise correlatedNoise(int series) {
        return correlated.length == 0 ? null : correlated[series];
    }

    /** Returns the model's own quantities. */
    public List<Quantity> quantities() {
        return quantities;
    }

    /** Returns the value of the quantity at a position. */
    public double value(int quantity) {
        return measures[2 * quantity];
    }

    /** Returns its standard error. */
    public double standardError(int quantity) {
        return measures[2 * quantity + 1];
    }

    /** Returns the position of the quantity that another summary has at this position, or −1. */
    public int positionOf(SegmentSummary other, int position) {
        Quantity wanted = other.quantities.get(position);
        boolean samePlace =
                position < quantities.size() && quantities.get(position).equals(wanted);
        return samePlace ? position : quantities.indexOf(wanted);
    }

    /** Returns this summary with the other's quantities too, as far as they have a usual value. */
    public SegmentSummary including(SegmentSummary other) {
        if (quantities.equals(other.quantities)) {
            return this;
        }
        List<Quantity> all = new ArrayList<>(quantities);
        double[] allMeasures = Arrays.copyOf(measures, measures.length + other.measures.length);
        for (Quantity quantity :
                Sets.difference(ImmutableSet.copyOf(other.quantities), ImmutableSet.copyOf(quantities))) {
            if (!Double.isNaN(quantity.usualValue())) {
                allMeasures[2 * all.size()] = quantity.usualValue();
                all.add(quantity);
            }
        }
        return new SegmentSummary(lines, all, Arrays.copyOf(allMeasures, 2 * all.size()), unexpressed, correlated);
    }

    /** Returns a copy of the levels, slopes, noises and smallest changes, to be edited for {@link #with}. */
    public double[] copyOfLines() {
        return lines.clone();
    }

    /** Returns a copy of the values and standard errors, to be edited for {@link #with}. */
    public double[] copyOfMeasures() {
        return measures.clone();
    }

    /** Returns a summary of the same quantities with other numbers. */
    public SegmentSummary with(double[] otherLines, double[] otherMeasures) {
        return new SegmentSummary(otherLines, quantities, otherMeasures, unexpressed, correlated);
    }

    /** Returns a summary that says something else of the series' memory. */
    public SegmentSummary with(@Nullable CorrelatedNoise[] bySeries) {
        return new SegmentSummary(lines, quantities, measures, unexpressed, bySeries);
    }
}
