package io.github.nilometer.io.series;

import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.layout.Names;
import io.github.nilometer.io.layout.NumberColumn;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Which columns are the time, the series and the exogenous values, and how to read a row of them. */
final class Roles {
    final TimeColumn time;
    /** The columns of series. In a long table they are the columns of values. */
    final List<Integer> series = new ArrayList<>();

    final List<Integer> exogenous;
    /** The columns that name the series in a long table, or else none. */
    final List<Integer> keys;

    /** The columns of ids and coordinates that were left out. */
    final List<Integer> identifiers = new ArrayList<>();

    /** The columns of {@code --by}, whose cells say which run a row belongs to. */
    final List<Integer> by;
    /** The column that tags each row for the reader, such as a commit. */
    final TagColumn tag;
    /** The columns of text that were left out. */
    final List<Integer> texts = new ArrayList<>();

    private final Survey survey;
    private final Names names;
    private final List<String> stems;
    private final String place;
    private final NumberColumn[] numbers;
    private final List<String> notes = new ArrayList<>();

    Roles(Survey survey, ReadSettings settings, String place) {
        this(survey, settings, place, List.of());
    }

    /** Gives the columns their roles. The keys of a long table are those that --pivot names, or else those found. */
    Roles(Survey survey, ReadSettings settings, String place, List<Integer> foundKeys) {
        this.survey = survey;
        this.place = place;
        names = survey.names();
        stems = DateParts.stems(survey);
        keys = new ArrayList<>(settings.pivots() ? names.listedBy(ReadSettings.PIVOT, settings) : foundKeys);
        if (keys.isEmpty()) {
            series.addAll(names.listedBy(ReadSettings.COLUMNS, settings));
        } else if (settings.pivots() && keys.size() > 1 && endsInValues()) {
            series.add(keys.remove(keys.size() - 1));
        } else {
            chooseValues(settings);
        }
        exogenous = keys.isEmpty() ? names.listedBy(ReadSettings.EXOGENOUS, settings) : List.of();
        List<Integer> taken = new ArrayList<>(series);
        taken.addAll(keys);
        claim(taken, exogenous, "--exogenous");
        by = names.listedBy(ReadSettings.BY, settings);
        claim(taken, by, "--by");
        tag = new TagColumn(survey, taken, settings);
        claim(taken, tag.columns(), "--label");
        TimeSearch search = new TimeSearch(survey, stems, taken, by);
        List<Integer> times = settings.text(ReadSettings.TIME).isEmpty()
                ? search.find()
                : settings.is(ReadSettings.TIME, "none") ? List.of() : names.listedBy(ReadSettings.TIME, settings);
        claim(taken, times, "--time");
        time = new TimeColumn(survey, stems, times, settings);
        if (series.isEmpty()) {
            takeTheRest(taken, search, settings.text(ReadSettings.TIME).isEmpty());
        }
        numbers = new NumberColumn[series.size() + exogenous.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = survey.numbers(i < series.size() ? series.get(i) : exogenous.get(i - series.size()));
        }
    }

    /** --pivot may end with the column of values, or with one more key. */
    private boolean endsInValues() {
        int last = keys.get(keys.size() - 1);
        return survey.kind(last) != CellKind.TEXT && !Identifiers.matches(survey, last, stems.get(last));
    }

    /** In a long table, --columns may name columns of values. If it names keys instead, all values are read. */
    private void chooseValues(ReadSettings settings) {
        List<Integer> listed =
                settings.list(ReadSettings.COLUMNS).stream().map(names::indexOf).toList();
        if (!listed.isEmpty() && !listed.contains(-1)) {
            series.addAll(listed);
            settings.list(ReadSettings.EXOGENOUS).stream()
                    .map(names::indexOf)
                    .filter(column -> column >= 0)
                    .forEach(series::add);
        }
    }

    private void claim(List<Integer> taken, List<Integer> columns, String flag) {
        if (!Collections.disjoint(taken, columns)) {
            List<Integer> both = columns.stream().filter(taken::contains).toList();
            throw Messages.refusal(
                    place,
                    flag + " names " + Messages.list(names.get(both))
                            + ", which another option names too. Give each column one role.");
        }
        taken.addAll(columns);
    }

    private void takeTheRest(List<Integer> taken, TimeSearch search, boolean timeIsGuessed) {
        List<Integer> empty = new ArrayList<>();
        List<Integer> redundant = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            CellKind kind = survey.kind(column);
            if (taken.contains(column)
                    || (kind == CellKind.MISSING && names.typed(column).isEmpty())) {
                continue;
            }
            if (kind == CellKind.NUMBER) {
                boolean repeatsTime = time.exists()
                        && (search.isRedundant(column) || DateParts.repeats(survey, column, time.firstTimes()));
                (repeatsTime
                                ? redundant
                                : Identifiers.matches(survey, column, stems.get(column)) ? identifiers : series)
                        .add(column);
            } else if (kind == CellKind.MISSING) {
                (survey.isLive() || survey.sample().isEmpty() ? series : empty).add(column);
            } else {
                texts.add(column);
            }
        }
        if (series.isEmpty()) {
            // On a stream, one bad first row must not turn the only series into text.
            List<Integer> lastResort =
                    survey.isLive() && texts.size() == 1 ? texts : identifiers.isEmpty() ? redundant : identifiers;
            series.addAll(lastResort);
            lastResort.clear();
        }
        if (series.isEmpty()) {
            throw Messages.refusal(place, whyNoSeries(empty));
        }
        noteLeftOut(texts, survey.isLive() ? "no number in the first row" : "text");
        noteLeftOut(empty, "no values");
        noteLeftOut(redundant, "only row numbers or parts of the time");
        noteLeftOut(identifiers, "only an id or a place");
        for (int column : series) {
            if (timeIsGuessed && !time.exists() && search.isDoubtful(column)) {
                notes.add("Column " + Messages.quote(names.get(column))
                        + " was read as a series. If it is the time, name it with --time.");
            }
        }
    }

    private String whyNoSeries(List<Integer> empty) {
        String cause = "there is no column of numbers to analyse. ";
        for (int column : texts) {
            if (!survey.firstText(column).isEmpty()) {
                return cause + "Column " + Messages.quote(names.get(column)) + " holds text, such as "
                        + survey.firstText(column) + ". Check --delimiter and --decimal, or list markers in --missing.";
            }
        }
        if (!empty.isEmpty()) {
            return cause + "Every value of " + Messages.list(names.get(empty)) + " is missing. Check the export.";
        }
        return cause + "Add one, or check --time, --exogenous and --delimiter.";
    }

    private void noteLeftOut(List<Integer> columns, String content) {
        if (!columns.isEmpty()) {
            notes.add("Left out " + Messages.list(names.get(columns))
                    + (columns.size() == 1 ? ", which has " : ", which have ") + content
                    + ". --columns chooses the series.");
        }
    }

    /** Returns the number of values in a row: the series, then the exogenous ones. */
    int width() {
        return numbers.length;
    }

    /** Reads a line's values, or refuses it. */
    void read(Line line, double[] values) {
        for (int i = 0; i < numbers.length; i++) {
            values[i] = numbers[i].read(line);
        }
    }

    boolean hasDecimalComma() {
        for (NumberColumn column : numbers) {
            if (column.mark() == ',') {
                return true;
            }
        }
        return false;
    }

    /** Returns the roles in a few words. */
    String describe(List<String> seriesNames, List<String> exogenousNames) {
        return (time.exists() ? "time " + Messages.quote(time.name()) : "no time column")
                + (tag.name().isEmpty() ? "" : "; label " + Messages.quote(tag.name())) + "; series "
                + Messages.list(seriesNames)
                + (exogenousNames.isEmpty() ? "" : "; exogenous " + Messages.list(exogenousNames));
    }

    List<String> notes() {
        List<String> all = new ArrayList<>(survey.notes());
        all.addAll(time.notes());
        all.addAll(notes);
        Arrays.stream(numbers)
                .flatMap(column -> column.notes().stream())
                .limit(3)
                .forEach(all::add);
        return all;
    }
}
