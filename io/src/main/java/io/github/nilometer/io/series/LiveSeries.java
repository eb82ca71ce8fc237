package io.github.nilometer.io.series;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.layout.Asides;
import io.github.nilometer.io.layout.Body;
import io.github.nilometer.io.layout.Names;
import io.github.nilometer.io.layout.RowWidth;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.source.Decoder;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Fields;
import io.github.nilometer.io.source.JsonObjects;
import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import io.github.nilometer.io.source.TextLines;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a stream line by line. It settles the columns at the first row, and never waits for a later one. */
public final class LiveSeries {
    private static final int MOST_BAD_FIRST_LINES = 100;

    private final String name;
    private final ReadSettings settings;
    private final TextLines text;
    private final Line line = new Line();
    /** The lines before the first row that count as rows of missing values, each with its problem or none. */
    private final Deque<Gap> gaps = new ArrayDeque<>();

    private Delimiter delimiter = Delimiter.NONE;
    private List<String> header = List.of();
    private boolean isJson;
    private boolean hasUnreadLine;
    private @Nullable Columns columns;

    private record Gap(long line, String problem) {}

    private record Columns(Names names, RowWidth width, Roles roles, LiveRows rows) {}

    /** Reads up to the first row, or to the end of a stream without one. In a timed stream that row must have a time. */
    public LiveSeries(InputStream stream, String name, ReadSettings settings, boolean isTimed) throws IOException {
        this.name = name;
        this.settings = settings;
        if (settings.pivots()
                || settings.text(ReadSettings.TABLE).isPresent()
                || settings.is(ReadSettings.TURN, "yes")
                || settings.text(ReadSettings.SHEET).isPresent()
                || settings.is(ReadSettings.FORMAT, "xlsx")
                || !settings.text(ReadSettings.ROW_ORDER).orElse("oldest-first").equals("oldest-first")) {
            throw Messages.refusal(
                    name,
                    "a live stream is text that is read as it comes. Leave out --pivot, --sheet, --table, --turn and --row-order.");
        }
        text = new TextLines(new Decoder(stream, settings));
        text.skipLines(settings.skipLines());
        findFirstRow(isTimed);
        if (isTimed && isJson && !hasUnreadLine) {
            header = Stream.of(ReadSettings.BY, ReadSettings.TIME, ReadSettings.COLUMNS, ReadSettings.EXOGENOUS)
                    .flatMap(option -> settings.list(option).stream())
                    .toList();
        }
        if (hasUnreadLine || !header.isEmpty()) {
            Names names = names();
            Roles roles = roles(names);
            RowWidth width = new RowWidth(names, line.usedWidth(), delimiter, false);
            columns = new Columns(names, width, roles, new LiveRows(roles));
            gaps.removeIf(gap -> gap.problem().isEmpty() && names.size() > 1);
        }
    }

    private void findFirstRow(boolean isTimed) throws IOException {
        LiveStart start = new LiveStart(settings);
        isJson = settings.text(ReadSettings.FORMAT).orElse("").startsWith("json");
        while (!hasUnreadLine && text.advance()) {
            String first = text.text();
            refuseUnlessText(first);
            isJson |= settings.text(ReadSettings.FORMAT).isEmpty()
                    && header.isEmpty()
                    && first.strip().startsWith("{");
            if (first.isBlank()) {
                if (!header.isEmpty() && gaps.size() < 1_000_000) {
                    gaps.add(new Gap(text.number(), ""));
                }
            } else if (isJson) {
                hasUnreadLine = startJson(first);
            } else {
                hasUnreadLine = start.isFirstRow(first);
                delimiter = start.delimiter();
                header = start.header();
            }
            if (hasUnreadLine && !isJson) {
                text.split(delimiter, line);
            }
            if (hasUnreadLine && isTimed && gaps.size() < MOST_BAD_FIRST_LINES && lacksTime()) {
                gaps.add(new Gap(text.number(), place(text.number()) + ": its time cannot be read. Correct the line."));
                hasUnreadLine = false;
                line.start(text.number());
            }
        }
    }

    private boolean lacksTime() {
        try {
            return !roles(names()).time.isOrdered();
        } catch (ConfigurationException unfit) {
            // A header that lacks a column is refused later. An object speaks only for itself.
            return isJson;
        }
    }

    private Names names() {
        return new Names(header, header.isEmpty() ? line.size() : header.size(), name);
    }

    private Roles roles(Names names) {
        return new Roles(Survey.ofRow(names, line, settings, delimiter, this::place), settings, name);
    }

    private void refuseUnlessText(String first) {
        if (text.tooLong() || Delimiter.COMMA.split(first).overflowed()) {
            throw Messages.refusal(
                    place(text.number()), text.tooLong() ? Limits.lineTooLong() : Limits.tooManyColumns());
        }
        if (first.startsWith("\u001F\u2039") || first.startsWith("PK\3\4")) {
            throw Messages.refusal(name, "a live stream must be plain text. Unpack it first, as with zcat.");
        }
    }

    /** A stream that is joined midway may start with a broken line. */
    private boolean startJson(String first) {
        try {
            Fields fields = JsonObjects.parse(first, place(text.number()));
            header = JsonRows.names(fields, settings);
            fields.fill(line, text.number(), header);
            return true;
        } catch (ConfigurationException bad) {
            if (gaps.size() == MOST_BAD_FIRST_LINES) {
                throw bad;
            }
            gaps.add(new Gap(text.number(), String.valueOf(bad.getMessage())));
            return false;
        }
    }

    /** Waits for the next row, and returns null at the end. */
    public @Nullable Arrival next() throws IOException {
        if (!gaps.isEmpty()) {
            Gap gap = gaps.remove();
            return unreadable(gap.line(), gap.problem());
        }
        while (columns != null && (hasUnreadLine || text.advance())) {
            hasUnreadLine = false;
            if (text.tooLong()) {
                return unreadable(text.number(), place(text.number()) + ": " + Limits.lineTooLong());
            }
            Arrival arrival = isJson ? nextObject(columns) : nextCells(columns);
            if (arrival != null) {
                return arrival;
            }
        }
        return null;
    }

    private @Nullable Arrival nextCells(Columns known) {
        text.split(delimiter, line);
        boolean isGap = !known.roles().time.exists()
                && (line.size() > 1 || known.names().size() == 1);
        if (line.isBlank() ? !isGap : Asides.isComment(line, delimiter) || Body.repeatsHeader(line, header)) {
            return null;
        }
        boolean fits = !line.overflowed() && known.width().fits(line);
        return known.rows()
                .read(
                        line,
                        "",
                        fits ? "" : place(line.number()) + ": " + known.width().misfit(line));
    }

    private @Nullable Arrival nextObject(Columns known) {
        String object = text.text();
        if (object.isBlank()) {
            return null;
        }
        try {
            Fields fields = JsonObjects.parse(object, place(text.number()));
            fields.fill(line, text.number(), header);
            boolean isForeign = known.roles().series.stream().allMatch(line::isEmpty)
                    && Collections.disjoint(fields.names(), series())
                    && !header.containsAll(fields.names());
            return known.rows().read(line, "", isForeign ? JsonRows.lacksSeries(place(text.number()), series()) : "");
        } catch (ConfigurationException bad) {
            return unreadable(text.number(), String.valueOf(bad.getMessage()));
        }
    }

    private Arrival unreadable(long number, String problem) {
        return LiveRows.unreadable(series().size(), exogenous().size(), number, "", problem);
    }

    /** Returns a line's place for messages. */
    private String place(long number) {
        return SafeText.forTerminal(name) + ", line " + number;
    }

    /** Returns the names of the series, which is none for an empty stream. */
    public List<String> series() {
        return columns == null ? List.of() : columns.names().get(columns.roles().series);
    }

    /** Returns the names of the exogenous columns. */
    public List<String> exogenous() {
        return columns == null ? List.of() : columns.names().get(columns.roles().exogenous);
    }

    /** Returns the names of the key's columns. */
    public List<String> keyColumns() {
        return columns == null ? List.of() : columns.names().get(columns.roles().by);
    }

    /** Returns the name of the time column, which is empty if there is none. */
    public String time() {
        return columns == null ? "" : columns.roles().time.name();
    }

    /** Returns how the stream is read, in one line. */
    public String description() {
        String start = "Reading " + SafeText.forTerminal(name);
        return columns == null
                ? start + ", which has no rows."
                : start + " (" + (isJson ? "JSON Lines" : delimiter.format()) + (header.isEmpty() ? ", no header" : "")
                        + "): " + columns.roles().describe(series(), exogenous()) + ".";
    }

    /** Returns what else the user should know. */
    public List<String> notes() {
        return columns == null ? List.of() : List.copyOf(columns.roles().notes());
    }
}
