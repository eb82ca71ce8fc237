package io.github.nilometer.io.series;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Row;
import io.github.nilometer.io.source.Store;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;

/** Parsed rows, stored in blocks so that they can be read forwards, backwards or by index in little memory. */
public final class Spool implements Iterable<Row>, Closeable {
    private static final int BLOCK_VALUES = 1 << 13;
    private static final int BLOCK_ROWS = 1 << 11;

    private final Store store = new Store();
    private final int series;
    private final int width;
    private final int blockRows;
    /** Collects rows while they are added, and then holds the labels last asked for. */
    private final Block block;

    private final StandIns standIns;

    private List<StandIns.Suspect> dropped = List.of();
    private long[] starts = new long[16];
    private int blocks;
    private int blockWithLabels = -1;
    private int blockWithValues = -1;
    private long size;
    private long missingCells;
    private long firstWithValue = -1;
    private long lastWithValue = -1;
    private boolean reversed;

    Spool(int series, int exogenous) {
        this.series = series;
        width = series + exogenous;
        blockRows = Math.max(1, Math.min(BLOCK_ROWS, BLOCK_VALUES / Math.max(1, width)));
        block = new Block(blockRows, width);
        standIns = new StandIns(width);
    }

    void add(Stamp stamp, double[] values) {
        count(values, size++);
        standIns.add(values);
        block.add(stamp, values);
        if (block.size() == blockRows) {
            storeBlock();
        }
    }

    private void count(double[] values, long stored) {
        int missing = 0;
        for (int i = 0; i < series; i++) {
            missing += Double.isNaN(values[i]) ? 1 : 0;
        }
        missingCells += missing;
        if (missing < series) {
            firstWithValue = firstWithValue < 0 ? stored : Math.min(firstWithValue, stored);
            lastWithValue = Math.max(lastWithValue, stored);
        }
    }

    private void storeBlock() {
        block.moveTo(store);
        if (++blocks == starts.length) {
            starts = Arrays.copyOf(starts, 2 * blocks);
        }
        starts[blocks] = store.size();
    }

    /** Ends the adding, and sets whether the last row added counts as the first. */
    void finish(boolean reverse) {
        reversed = reverse;
        if (block.size() > 0) {
            storeBlock();
        }
    }

    /** Makes the numbers that stand for a missing value missing, once all rows are in, and returns a note on them. */
    List<String> dropStandIns(List<String> names) {
        dropped = standIns.found();
        if (!dropped.isEmpty()) {
            missingCells = 0;
            firstWithValue = -1;
            lastWithValue = -1;
            for (Pass pass = new Pass(); pass.hasNext(); ) {
                pass.next();
                count(pass.seriesValues, stored(pass.index - 1));
            }
        }
        return standIns.notes(names);
    }

    /** Returns the number of rows. */
    public long size() {
        return size;
    }

    /** Returns the number of missing cells in the series. */
    public long missingCells() {
        return missingCells;
    }

    /** Returns the number of rows at the end whose series are all missing. */
    public long trailingEmptyRows() {
        return lastWithValue < 0 ? size : reversed ? firstWithValue : size - 1 - lastWithValue;
    }

    /** Returns a row's time as typed. */
    public synchronized String label(long index) {
        return block.label(loadLabels(index));
    }

    /** Returns a row's place in the calendar, if it has one. */
    public synchronized Optional<RowTime> time(long index) {
        long stored = stored(Objects.checkIndex(index, size));
        int wanted = (int) (stored / blockRows);
        if (wanted != blockWithValues) {
            readValues(wanted, block);
            blockWithValues = wanted;
        }
        int row = (int) (stored % blockRows);
        return Double.isNaN(block.instants[row])
                ? Optional.empty()
                : Optional.of(Stamp.rowTime(block.instants[row], block.offsets[row]));
    }

    /** Returns a row's text in the label column. */
    public synchronized String tag(long index) {
        return block.tag(loadLabels(index));
    }

    /** Returns a copy of each of these series on its own, with the times and exogenous values, from one pass. */
    public List<Spool> split(int from, int to) throws IOException {
        List<Spool> parts = new ArrayList<>();
        for (int column = from; column < to; column++) {
            parts.add(new Spool(1, width - series));
        }
        Block rows = new Block(blockRows, width);
        Stamp stamp = new Stamp();
        double[] values = new double[1 + width - series];
        for (int number = 0; number < blocks; number++) {
            readValues(number, rows);
            rows.readLabels(store, starts[number], starts[number + 1], rowsIn(number));
            for (int row = 0; row < rowsIn(number); row++) {
                rows.stamp(row, stamp);
                System.arraycopy(rows.values, row * width + series, values, 1, width - series);
                for (int column = from; column < to; column++) {
                    values[0] = rows.values[row * width + column];
                    parts.get(column - from).add(stamp, values);
                }
            }
        }
        parts.forEach(part -> part.finish(reversed));
        return parts;
    }

    /** Returns a row's line in the file. */
    public synchronized long line(long index) {
        return block.line(loadLabels(index));
    }

    private int loadLabels(long index) {
        long stored = stored(Objects.checkIndex(index, size));
        int wanted = (int) (stored / blockRows);
        if (wanted != blockWithLabels) {
            try {
                block.readLabels(store, starts[wanted], starts[wanted + 1], rowsIn(wanted));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            blockWithLabels = wanted;
        }
        return (int) (stored % blockRows);
    }

    private long stored(long index) {
        return reversed ? size - 1 - index : index;
    }

    private int rowsIn(int number) {
        return (int) Math.min(blockRows, size - (long) number * blockRows);
    }

    @Override
    public Iterator<Row> iterator() {
        return new Pass();
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    /** Returns a row of the engine's. */
    static Row row(double[] seriesValues, double[] exogenousValues, double instant, int offset) {
        Row row = Row.of(seriesValues);
        row = exogenousValues.length == 0 ? row : row.withExogenous(exogenousValues);
        return Double.isNaN(instant) ? row : row.withTime(Stamp.rowTime(instant, offset));
    }

    private final class Pass implements Iterator<Row> {
        private final Block rows = new Block(blockRows, width);
        private final double[] seriesValues = new double[series];
        private final double[] exogenousValues = new double[width - series];
        private long index;
        private int leftInBlock;
        private int position;

        @Override
        public boolean hasNext() {
            return index < size;
        }

        @Override
        public Row next() {
            if (leftInBlock == 0) {
                load();
            }
            int row = position;
            position += reversed ? -1 : 1;
            leftInBlock--;
            index++;
            System.arraycopy(rows.values, row * width, seriesValues, 0, series);
            System.arraycopy(rows.values, row * width + series, exogenousValues, 0, width - series);
            return row(seriesValues, exogenousValues, rows.instants[row], rows.offsets[row]);
        }

        private void load() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            int number = (int) (stored(index) / blockRows);
            leftInBlock = rowsIn(number);
            position = reversed ? leftInBlock - 1 : 0;
            readValues(number, rows);
        }
    }

    private void readValues(int number, Block rows) {
        try {
            rows.readValues(store, starts[number], rowsIn(number));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        for (StandIns.Suspect standIn : dropped) {
            for (int cell = standIn.column(); cell < rowsIn(number) * width; cell += width) {
                rows.values[cell] = rows.values[cell] == standIn.value() ? Double.NaN : rows.values[cell];
            }
        }
    }
}
