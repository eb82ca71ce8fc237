package io.github.nilometer.engine.prepare;

import io.github.nilometer.api.data.Covariate;
import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.engine.clock.RowSource;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.windows.GuardedWindows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The chain of transforms. A row goes through it in two phases, {@link #apply} and then {@link #learn}, so that a refused
 * row leaves it as it was. Results are taken back as far as the last transform that is not undone.
 */
public final class Transforms {
    private final int series;
    private final GuardedTransform[] chain;
    private final List<Covariate> covariates;
    private final int firstUndone;
    private final Optional<GuardedWindows> windows;
    /** What each transform was given for the row in hand, and then what the last one gave. */
    private final double[][] given;

    /** Creates the chain for this many series. */
    public Transforms(List<GuardedTransform> links, int series) {
        this.series = series;
        chain = links.toArray(new GuardedTransform[0]);
        covariates = links.stream().flatMap(link -> link.covariates().stream()).toList();
        int first = chain.length;
        while (first > 0 && chain[first - 1].isUndone()) {
            first--;
        }
        firstUndone = first;
        windows = chain.length == 0 ? Optional.empty() : chain[chain.length - 1].windows(series);
        given = new double[chain.length + 1][];
    }

    /** Returns the transforms in order. */
    public List<GuardedTransform> links() {
        return List.of(chain);
    }

    /** Returns the last transform, if it turns windows of rows into one. */
    public Optional<GuardedWindows> windows() {
        return windows;
    }

    /** Returns the regressors that they offer, in order. */
    public List<Covariate> covariates() {
        return covariates;
    }

    /** Returns whether the results are in other units than the models see. */
    public boolean undoesAny() {
        return firstUndone < chain.length;
    }

    /**
     * Returns a row for the models: its transformed series, its exogenous cells, and then the covariates.
     *
     * @throws BadCell if a value cannot be used
     */
    public double[] apply(double[] cells, RowPosition position) {
        given[0] = cells;
        for (int link = 0; link < chain.length; link++) {
            given[link + 1] = Arrays.copyOf(cells, cells.length + (link + 1 == chain.length ? covariates.size() : 0));
            for (int column = 0; column < series; column++) {
                given[link + 1][column] = chain[link].apply(column, given[link][column], position);
            }
        }
        fillCovariates(given[chain.length], position);
        return given[chain.length];
    }

    /** Puts a row's covariates into the last of these cells. */
    public void fillCovariates(double[] cells, RowPosition position) {
        int column = cells.length - covariates.size();
        for (GuardedTransform link : chain) {
            for (int which = 0; which < link.covariates().size(); which++) {
                cells[column++] = link.covariate(which, position);
            }
        }
    }

    /** Returns the row in hand in the units of the results. */
    public double[] reported() {
        return given[firstUndone];
    }

    /** Returns what the row's log density gains on its way back to the results' units. */
    public double logJacobian(RowPosition position) {
        double sum = 0;
        for (int link = firstUndone; link < chain.length; link++) {
            for (int column = 0; column < series; column++) {
                if (!Double.isNaN(given[chain.length][column])) {
                    sum += chain[link].logJacobian(column, given[link][column], position);
                }
            }
        }
        return sum;
    }

    /** Lets each transform learn from the row in hand. */
    public void learn(RowPosition position) {
        for (int link = 0; link < chain.length; link++) {
            chain[link].learn(given[link], series, position);
        }
    }

    /** Takes a value of a row that has not been learned from back to the results' units. */
    public double undo(int column, double value, RowPosition position) {
        double undone = value;
        for (int link = chain.length - 1; link >= firstUndone && !Double.isNaN(undone); link--) {
            undone = chain[link].undo(column, undone, position);
        }
        return undone;
    }

    /** Takes a segment's level back to the results' units. */
    public double undoLevel(int column, double level) {
        double undone = level;
        for (int link = chain.length - 1; link >= firstUndone && !Double.isNaN(undone); link--) {
            undone = chain[link].undoLevel(column, undone);
        }
        return undone;
    }

    /** Returns what a small distance around a level becomes in the results' units. */
    public double undoDistance(int column, double level, double distance) {
        return undoesAny() ? (undoLevel(column, level + distance) - undoLevel(column, level - distance)) / 2 : distance;
    }

    /** Returns the transformed rows. Reading them leaves the chain at the first row again. */
    public RowSource over(RowSource source) {
        return chain.length == 0
                ? source
                : visitor -> {
                    try {
                        for (GuardedTransform link : chain) {
                            link.mark();
                        }
                        try {
                            source.forEach((cells, position) -> {
                                visitor.visit(apply(cells, position), position);
                                learn(position);
                            });
                        } finally {
                            for (GuardedTransform link : chain) {
                                link.rewind();
                            }
                        }
                    } catch (IOException impossible) {
                        throw new UncheckedIOException(impossible);
                    }
                };
    }

    /** Shows all these rows, as this chain leaves them, to a transform that will follow it, if that wants them. */
    public void preview(GuardedTransform next, RowSource source) {
        if (next.wantsPreview()) {
            Transforms alone = new Transforms(List.of(next), series);
            over(source).forEach((cells, position) -> {
                alone.apply(cells, position);
                alone.learn(position);
            });
            next.endPreview();
        }
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        for (GuardedTransform link : chain) {
            link.save(out);
        }
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        for (GuardedTransform link : chain) {
            link.restore(in);
        }
    }
}
