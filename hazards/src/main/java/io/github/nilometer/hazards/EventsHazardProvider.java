package io.github.nilometer.hazards;

import com.google.common.collect.BoundType;
import com.google.common.collect.SortedMultiset;
import com.google.common.collect.TreeMultiset;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardProvider;
import io.github.nilometer.api.hazard.HazardRow;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Provides a hazard that is higher at the times or rows that a table lists, such as those of deployments. */
public final class EventsHazardProvider implements HazardProvider {
    private static final Option<Table> FILE =
            Option.ofTable("file", "The events: their times, or their row numbers in a column named row.");
    private static final Option<String> COLUMN =
            Option.ofText("column", "Column that holds the events.").optional("time, date or row, or else the first");

    @Override
    public String id() {
        return "events";
    }

    @Override
    public String summary() {
        return "A change is likelier at the times that a table lists.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE, COLUMN, EventHazard.CHANCE, EventHazard.MEAN);
    }

    @Override
    public Hazard create(Options options) {
        Table table = options.get(FILE);
        int column = column(table, options.find(COLUMN));
        boolean areRows = table.columns().get(column).strip().equalsIgnoreCase("row");
        return EventHazard.of(options, areRows ? byRow(table, column) : new EventTimes(table, column)::countAt);
    }

    private static int column(Table table, Optional<String> chosen) {
        if (chosen.isPresent()) {
            return table.findColumn(chosen.get())
                    .orElseThrow(() -> new ConfigurationException(
                            "%s has no column '%s'. Its columns are: %s. Name the one that holds the events."
                                    .formatted(table.name(), chosen.get(), String.join(", ", table.columns()))));
        }
        int column = Stream.of("time", "date", "row")
                .flatMapToInt(name -> table.findColumn(name).stream())
                .findFirst()
                .orElse(0);
        String heading = table.columns().get(column);
        if (heading.matches("\\d[\\d\\W].*|\\d")) {
            throw new ConfigurationException(
                    "%s has no header, so its first event, '%s', would be lost. Add a first line that says time or row."
                            .formatted(table.name(), heading));
        }
        return column;
    }

    private static ToDoubleFunction<HazardRow> byRow(Table table, int column) {
        SortedMultiset<Long> rows = TreeMultiset.create();
        for (int row = 0; row < table.rows(); row++) {
            double index = table.number(row, column);
            if (index < 0 || index % 1 > 0) {
                throw new ConfigurationException("%s: '%s' is not a row. Give whole numbers, which count from 0."
                        .formatted(table.place(row), table.text(row, column)));
            }
            if (!Double.isNaN(index)) {
                rows.add((long) index);
            }
        }
        return row -> rows.subMultiset(
                        row.previous().index(), BoundType.OPEN, row.position().index(), BoundType.CLOSED)
                .size();
    }
}
