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
                    "Reads a long table: the column that names the series, then the column of values (SITE or SITE,VALUE).")
            .optional("one column per series");
    public static final Option<String> MISSING = Option.ofText(
                    "missing", "More markers of a missing value, such as -999, joined by commas.")
            .optional("empty cells, NA, NaN, null and the like");
    public static final Option<String> FORMAT = Option.ofChoice(
                    "input-format", "The format of the input. csv is any delimited text.", "csv", "xlsx", "jsonl")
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
            MISSING,
            FORMAT,
            SHEET,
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
            if (option.equals(HEADER) && (value.equals("true") || value.equals("false"))) {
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
