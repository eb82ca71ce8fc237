package io.github.nilometer.io.source;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.io.cells.DateOrder;
import io.github.nilometer.io.cells.Missing;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The one declaration of the options for reading, and their checked values. Immutable. */
public final class ReadSettings {
    public static final Option<String> TIME = Option.ofText(
                    "time", "The time column, several that make up the time (date,clock), or none.")
            .optional("found by name and content");
    public static final Option<String> COLUMNS = Option.ofText(
                    "columns", "The series, as column names or numbers from 1, joined by commas.")
            .optional("every other column of numbers");
    public static final Option<String> EXOGENOUS = Option.ofText(
                    "exogenous", "Columns that help to explain the series but are not modelled, joined by commas.")
            .optional("none");
    public static final Option<String> PIVOT = Option.ofText(
                    "pivot",
                    "The columns that name a long table's series, then any one column of values (SITE or SITE,VALUE), or none.")
            .optional("the columns that make each time unique");
    public static final Option<String> TURN = Option.ofChoice(
                    "turn", "Whether time runs across the columns, as dates, years or months.", "yes", "no")
            .optional("by the header");
    public static final Option<Integer> TABLE = Option.ofInt(
                    "table", "The table to read, by its number from 1, where a file holds several.")
            .atLeast(1)
            .optional("the longest");
    public static final Option<String> BY = Option.ofText(
                    "by", "Runs each key of a long table on its own: the columns that hold the key, joined by commas.")
            .optional("one run");
    public static final Option<String> SEPARATELY = Option.ofChoice(
                    "separately", "Runs each series on its own.", "yes", "no")
            .optional("all series together");
    public static final Option<String> LABEL = Option.ofText(
                    "label", "A column of text, such as a commit, to show beside each change's time; or none.")
            .optional("a lone column of commit ids");
    public static final Option<String> MISSING = Option.ofText(
                    "missing",
                    "More markers of a missing value, such as -999, joined by commas. none keeps numbers such as -999.")
            .optional("empty cells, NA, NaN, null and the like, and a far-off -999 that recurs");
    public static final Option<String> FORMAT = Option.ofChoice(
                    "input-format",
                    "The format of the input. csv is any delimited text.",
                    "csv",
                    "xlsx",
                    "json",
                    "jsonl")
            .optional("by content");
    public static final Option<String> SHEET = Option.ofText("sheet", "The workbook's sheet, by name or number from 1.")
            .optional("the first with data");
    public static final Option<String> DELIMITER = Option.ofText(
                    "delimiter",
                    "What separates cells: comma, semicolon, tab, pipe, space, none, or any one character.")
            .optional("by content");
    public static final Option<String> ENCODING = Option.ofText("encoding", "The text encoding, such as windows-1251.")
            .optional("UTF-8, UTF-16 or Windows-1252");
    public static final Option<Integer> SKIP_LINES = Option.ofInt(
                    "skip-lines", "Lines to pass over at the top of the file.")
            .atLeast(0)
            .optional("titles and comments");
    public static final Option<String> HEADER = Option.ofChoice(
                    "header", "Whether the first line, after any skipped ones, names the columns.", "yes", "no")
            .optional("by content");
    public static final Option<String> DECIMAL = Option.ofChoice(
                    "decimal", "The decimal mark. The other one groups thousands.", "point", "comma")
            .optional("by content");
    public static final Option<String> DATE_ORDER = Option.ofChoice(
                    "date-order", "The order of day, month and year in dates such as 01/02/03.", "dmy", "mdy", "ymd")
            .optional("by content");
    public static final Option<String> ROW_ORDER = Option.ofChoice(
                    "row-order",
                    "The order of the file's rows, or sort to order them by time.",
                    "oldest-first",
                    "newest-first",
                    "sort")
            .optional("by the time column");

    /** Every option, in the order of help. */
    public static final List<Option<?>> DECLARED = List.of(
            TIME,
            COLUMNS,
            EXOGENOUS,
            PIVOT,
            TURN,
            BY,
            SEPARATELY,
            LABEL,
            MISSING,
            FORMAT,
            SHEET,
            TABLE,
            DELIMITER,
            ENCODING,
            SKIP_LINES,
            HEADER,
            DECIMAL,
            DATE_ORDER,
            ROW_ORDER);

    /** The settings that leave everything to be found out. */
    public static final ReadSettings NONE = new ReadSettings(Map.of());

    private final Map<String, String> values;

    private ReadSettings(Map<String, String> values) {
        this.values = values;
    }

    /** Returns a copy with one more value, or refuses it. */
    public ReadSettings with(String key, String text) {
        for (Option<?> option : DECLARED) {
            if (option.key().equals(key)) {
                Map<String, String> more = new LinkedHashMap<>(values);
                more.put(key, checked(option, text));
                return new ReadSettings(Collections.unmodifiableMap(more));
            }
        }
        throw new ConfigurationException("There is no input option " + Messages.quote(key) + ". The options are: "
                + String.join(", ", DECLARED.stream().map(Option::key).toList()) + ".");
    }

    /** Returns a copy with one more list, whose items may hold commas, or refuses it. */
    public ReadSettings with(String key, List<String> items) {
        return with(
                key, String.join(",", items.stream().map(ReadSettings::quoted).toList()));
    }

    private static String quoted(String item) {
        return item.contains(",") || item.contains("\"") ? '"' + item.replace("\"", "\"\"") + '"' : item;
    }

    /** Returns a copy in which an option is not set. */
    public ReadSettings without(Option<?> option) {
        Map<String, String> fewer = new LinkedHashMap<>(values);
        fewer.remove(option.key());
        return new ReadSettings(Collections.unmodifiableMap(fewer));
    }

    private static String checked(Option<?> option, String text) {
        String value = text.strip();
        String refusal = "--" + option.key() + " cannot be " + Messages.quote(text) + ". ";
        try {
            if (option.equals(DELIMITER)) {
                return Delimiter.named(text).name();
            }
            if (option.equals(ENCODING)) {
                return Charset.forName(value).name();
            }
            if ((option.equals(HEADER) || option.equals(SEPARATELY))
                    && (value.equals("true") || value.equals("false"))) {
                return value.equals("true") ? "yes" : "no";
            }
            if (!value.isEmpty()) {
                Options.of(Spec.of("input", Map.of(option.key(), value)), DECLARED);
                return value;
            }
        } catch (IllegalArgumentException invalid) {
            boolean isFreeText = option.equals(DELIMITER) || option.equals(ENCODING);
            throw new ConfigurationException(
                    refusal + (isFreeText ? option.description() : "It takes " + option.validValues() + "."), invalid);
        }
        throw new ConfigurationException(refusal + option.description());
    }

    /** Returns the values that were set, by key. */
    public Map<String, String> values() {
        return values;
    }

    /** Returns an option's value, if it was set. */
    public Optional<String> text(Option<?> option) {
        return Optional.ofNullable(values.get(option.key()));
    }

    /** Returns whether an option was set to this value. */
    public boolean is(Option<?> option, String value) {
        return value.equalsIgnoreCase(values.get(option.key()));
    }

    /** Returns the items of a list, in which an item with a comma is quoted as in CSV. */
    public List<String> list(Option<String> option) {
        String text = values.get(option.key());
        return text == null ? List.of() : Delimiter.COMMA.split(text).texts();
    }

    /** Returns whether --pivot names columns. */
    public boolean pivots() {
        return text(PIVOT).isPresent() && !is(PIVOT, "none");
    }

    /** Returns the number of lines to pass over. */
    public int skipLines() {
        return Integer.parseInt(text(SKIP_LINES).orElse("0"));
    }

    /** Returns the markers of a missing value. */
    public Missing missing() {
        return new Missing(list(MISSING));
    }

    /** Returns the decimal mark, if it was set. */
    public Optional<Character> decimalMark() {
        return text(DECIMAL).isEmpty() ? Optional.empty() : Optional.of(is(DECIMAL, "comma") ? ',' : '.');
    }

    /** Returns the order of dates, if it was set. */
    public Optional<DateOrder> dateOrder() {
        String text = values.get(DATE_ORDER.key());
        return text == null ? Optional.empty() : Optional.of(DateOrder.valueOf(text.toUpperCase(Locale.ROOT)));
    }
}
