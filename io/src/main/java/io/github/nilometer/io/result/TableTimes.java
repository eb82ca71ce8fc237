package io.github.nilometer.io.result;

import com.google.common.base.Suppliers;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.io.safe.TimeStyle;
import io.github.nilometer.io.table.SeriesTable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The times of a table's rows as they were typed, and those between and after its rows in the same style. */
public final class TableTimes {
    private static final int EXAMPLES = 6;

    private final SeriesTable table;
    private final Supplier<TimeStyle> style = Suppliers.memoize(this::findStyle);

    /** Reads the times from a table, as long as that is open. */
    public TableTimes(SeriesTable table) {
        this.table = table;
    }

    private TimeStyle findStyle() {
        Map<String, RowTime> examples = new LinkedHashMap<>();
        for (int example = 0; example < EXAMPLES; example++) {
            long index = (table.rows() - 1) * (EXAMPLES - 1 - example) / (EXAMPLES - 1);
            table.time(index).ifPresent(time -> examples.put(table.label(index).orElseThrow(), time));
        }
        return TimeStyle.of(examples);
    }

    /** Returns a row's time as it was typed, if there is a time column and the table reaches that far. */
    Optional<String> typed(long index) {
        return index >= 0 && index < table.rows() ? table.label(index) : Optional.empty();
    }

    /** Returns the text of a time at or just before a row, or beyond the table. */
    public Optional<String> at(long index, Optional<RowTime> time) {
        boolean isTyped =
                time.isEmpty() || (index < table.rows() && table.time(index).equals(time));
        return isTyped ? typed(index) : time.map(style.get()::format);
    }
}
