package io.github.nilometer.io.series;

import java.util.List;

/**
 * A file that has been read as time series.
 *
 * @param rows the rows, oldest first
 * @param series the names of the series
 * @param exogenous the names of the exogenous columns
 * @param time the name of the time column, which is empty if there is none
 * @param tag the name of the label column, which is empty if there is none
 * @param description how the file was read, in one line
 * @param notes what else the user should know
 */
public record ParsedTable(
        Spool rows,
        List<String> series,
        List<String> exogenous,
        String time,
        String tag,
        String description,
        List<String> notes) {
    /** Returns the table of one of its series, whose rows these are. */
    public ParsedTable only(int column, Spool itsRows) {
        return new ParsedTable(itsRows, List.of(series.get(column)), exogenous, time, tag, description, notes);
    }
}
