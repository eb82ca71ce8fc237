package io.github.nilometer.io.series;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.cells.DateOrder;
import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.layout.NumberColumn;
import io.github.nilometer.io.layout.OrderEvidence;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads each row's time from the columns that make it up, if there are any. */
final class TimeColumn {
    private final Survey survey;
    private final int[] columns;
    private final List<String> stems = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<LocalDateTime> firstTimes = new ArrayList<>();
    private boolean hasReadFirstTimes;
    private double usualStep = Double.NaN;
    private @Nullable NumberColumn numbers;
    private TimeForm form = TimeForm.PLAIN;
    private @Nullable DateOrder order;
    private @Nullable DateParser dates;
    private boolean knowsDays = true;
    private double yearStep = Double.NaN;
    private double lastYear = Double.NaN;

    TimeColumn(Survey survey, List<String> allStems, List<Integer> parts, ReadSettings settings) {
        this.survey = survey;
        columns = new int[parts.size()];

        for (int part = 0; part < columns.length; part++) {
            columns[part] = parts.get(part);
            stems.add(allStems.get(columns[part]));
        }
        if (columns.length == 0) {
            return;
        }
        CellKind kind = survey.kind(columns[0]);
        if (columns.length == 1 && kind == CellKind.NUMBER) {
            numbers = survey.numbers(columns[0]);
            Progression first = TimeSearch.progression(survey, columns[0]);
            form = TimeForm.of(first, stems.get(0));
            yearStep = first.usualStep;
        } else if (kind == CellKind.TIME || (columns.length > 1 && readsAsDate())) {
            order = settings.dateOrder().isPresent() ? settings.dateOrder().get() : guessOrder();
            dates = new DateParser(order);
        } else if (!survey.sample().isEmpty() && kind != CellKind.MISSING) {
            notes.add("The time " + Messages.quote(name()) + " is not a date or number in a known form. It labels the"
                    + " rows, which are taken in the file's order; --row-order newest-first reverses them.");
        }
    }

    private boolean readsAsDate() {
        return !survey.sample().isEmpty()
                && DateParser.isTime(joined(survey.sample().get(0)));
    }

    private DateOrder guessOrder() {
        OrderEvidence evidence = survey.orders(columns[0]);
        String example = Messages.quote(evidence.example());
        boolean isUnproven = survey.isLive() && evidence.example().matches("\\d+[^.\\d].*") && evidence.allowsBoth();
        if (isUnproven || (evidence.isTie() && !evidence.keepsRowOrder())) {
            throw Messages.refusal(
                    survey.place(survey.sample().get(0).number(), columns[0]),
                    "in dates such as " + example + " the day or the month could come first. Give --date-order dmy or"
                            + " --date-order mdy.");
        }
        if (evidence.isTie()) {
            knowsDays = false;
            notes.add("In dates such as " + example + " the day or the month could come first. The order of the rows"
                    + " is the same either way, but their months and weekdays need --date-order dmy or mdy.");
        } else if (evidence.isGuess()) {
            notes.add("Dates such as " + example + " were read with the "
                    + (evidence.order() == DateOrder.DMY ? "day" : evidence.order() == DateOrder.MDY ? "month" : "year")
                    + " first. If that is wrong, give --date-order.");
        }
        return evidence.order();
    }

    boolean exists() {
        return columns.length > 0;
    }

    /** Returns whether times can be compared, which labels of plain text cannot. */
    boolean isOrdered() {
        return numbers != null || dates != null;
    }

    /** Returns whether the spacing of the times is known. */
    boolean isSpaced() {
        return isOrdered() && knowsDays;
    }

    /** Returns whether times are in seconds. */
    boolean isInSeconds() {
        return dates != null || form.isInSeconds();
    }

    List<Integer> columns() {
        return Arrays.stream(columns).boxed().toList();
    }

    String name() {
        List<String> names = new ArrayList<>();
        for (int column : columns) {
            names.add(survey.names().get(column));
        }
        return String.join(",", names);
    }

    List<String> notes() {
        return notes;
    }

    /** Returns the usual step between the first rows' times, or NaN. */
    double usualStep() {
        readFirstTimes();
        return usualStep;
    }

    /** Returns the local times of the first rows, or none unless each has one. */
    List<LocalDateTime> firstTimes() {
        readFirstTimes();
        return firstTimes.size() == survey.sample().size() ? firstTimes : List.of();
    }

    private void readFirstTimes() {
        if (hasReadFirstTimes || survey.isLive()) {
            return;
        }
        hasReadFirstTimes = true;
        double[] times = new double[survey.sample().size()];
        Stamp stamp = new Stamp();
        for (int row = 0; row < times.length; row++) {
            times[row] = parse(survey.sample().get(row), stamp) ? stamp.time : Double.NaN;
            if (!Double.isNaN(stamp.instant)) {
                firstTimes.add(Stamp.rowTime(stamp.instant, stamp.offset).local());
            }
        }
        // The parser remembers the row before, so the real pass needs a new one.
        dates = order == null ? null : new DateParser(order);
        usualStep = new Progression(times).usualStep;
    }

    /** Reads a line's time, or refuses it. */
    void read(Line line, Stamp stamp) {
        if (!parse(line, stamp) || stamp.length > Limits.LABEL_LENGTH) {
            throw refusal(line, stamp);
        }
    }

    private boolean parse(Line line, Stamp stamp) {
        stamp.clear(line.number());
        if (columns.length == 1) {
            stamp.label(line.chars(), line.from(columns[0]), line.to(columns[0]));
        } else if (columns.length > 1) {
            stamp.label(joined(line));
        }
        if (numbers != null) {
            stamp.time = form.time(numbers.readIfNumber(line));
            stamp.instant =
                    form == TimeForm.YEARS ? instantOfYear(stamp.time) : form.isInSeconds() ? stamp.time : Double.NaN;
            return !Double.isNaN(stamp.time);
        }
        if (dates != null && dates.parse(stamp.chars, stamp.from, stamp.from + stamp.length)) {
            stamp.time = dates.seconds();
            stamp.instant = knowsDays && dates.day() != DateParser.NO_DAY ? stamp.time : Double.NaN;
            stamp.offset = dates.offset();
            return true;
        }
        return dates == null;
    }

    /** A live stream shows its step only as it goes. */
    private double instantOfYear(double year) {
        if (survey.isLive() && Math.abs(year - lastYear) > 0) {
            yearStep =
                    Double.isNaN(yearStep) ? Math.abs(year - lastYear) : Math.min(yearStep, Math.abs(year - lastYear));
        }
        lastYear = year;
        return Years.seconds(year, yearStep);
    }

    /** Joins a time's columns into one label, such as 2020-1-31 9:00. */
    private String joined(Line line) {
        StringBuilder label = new StringBuilder(line.text(columns[0]));
        for (int part = 1; part < columns.length; part++) {
            String text = line.text(columns[part]);
            boolean isNumber = !text.isEmpty() && Character.isDigit(text.charAt(0)) && !text.contains(":");
            String stem = isNumber ? stems.get(part) : "";
            if (stem.equals("doy") && (label + " " + text).matches("\\d{4} \\d{1,3}")) {
                LocalDate day =
                        LocalDate.of(Integer.parseInt(label.toString()), 1, 1).plusDays(Integer.parseInt(text) - 1L);
                label.replace(0, label.length(), day.toString());
                continue;
            }
            label.append(
                    switch (stem) {
                        case "month", "day" -> "-";
                        case "quarter" -> "-Q";
                        case "week" -> "-W";
                        case "minute", "second" -> text.length() == 1 ? ":0" : ":";
                        default -> " ";
                    });
            label.append(text).append(stem.equals("hour") && part == columns.length - 1 ? ":00" : "");
        }
        return label.toString().strip();
    }

    private ConfigurationException refusal(Line line, Stamp stamp) {
        String label = stamp.label();
        String cause;
        if (label.isEmpty()) {
            cause = "this row has no time. Fill it in or remove the row";
        } else if (label.length() > Limits.LABEL_LENGTH) {
            cause = "the time is longer than the limit of " + Limits.LABEL_LENGTH + " characters. Shorten it";
        } else if (dates != null && DateParser.isTime(label)) {
            cause = Messages.quote(label) + " has its day and month in another order than this column was read with."
                    + " Correct it, or give --date-order";
        } else {
            cause = Messages.quote(label) + " is not a time like the others. Correct it";
        }
        return Messages.refusal(
                survey.place(line.number(), columns[0]), cause + ", or choose another --time column, or none.");
    }
}
