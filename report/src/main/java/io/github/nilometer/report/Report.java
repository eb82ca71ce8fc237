package io.github.nilometer.report;

import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.report.page.Captions;
import io.github.nilometer.report.page.Fan;
import io.github.nilometer.report.page.Page;
import io.github.nilometer.report.page.PageData;
import io.github.nilometer.report.recording.Recording;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongFunction;

/**
 * Follows a detector through its rows, and writes the run as one HTML page that needs no network.
 *
 * <pre>{@code
 * Report report = Report.of(detector, levels.length).title("The Nile").times("year", row -> "" + (622 + row));
 * for (double level : levels) {
 *     report.update(level);
 * }
 * try (Writer out = Files.newBufferedWriter(Path.of("nile.html"))) {
 *     report.write(out);
 * }
 * }</pre>
 *
 * <p>Its memory and the page's size are bounded, however long the run. It changes none of the detector's results. Use it
 * from one thread at a time.
 */
public final class Report {
    private static final long UNKNOWN_LENGTH = 0;
    private static final int THINNING_WHEN_BRIEF = 10;

    private final Detector detector;
    private final Recording recording;
    private final Captions captions = new Captions();
    private final Fan fan = new Fan();

    private Report(Detector detector, long expectedRows, int thinning) {
        if (expectedRows < 0) {
            throw new IllegalArgumentException("A report cannot expect " + expectedRows + " rows.");
        }
        if (detector.rows() > 0) {
            throw new IllegalArgumentException("A report starts at the first row, and this detector is past it.");
        }
        this.detector = detector;
        recording = new Recording(detector, expectedRows, thinning);
    }

    /** Starts the report of a detector that has taken no row and keeps its segmentation. */
    public static Report of(Detector detector) {
        return new Report(detector, UNKNOWN_LENGTH, 1);
    }

    /** Starts a report that expects about this many rows, which makes it faster and finer. Any number may come. */
    public static Report of(Detector detector, long expectedRows) {
        return new Report(detector, expectedRows, 1);
    }

    /** Starts a report that keeps a tenth of the usual detail, for when many are made. */
    public static Report brief(Detector detector, long expectedRows) {
        return new Report(detector, expectedRows, THINNING_WHEN_BRIEF);
    }

    /** Gives the detector its next row, one value per series, and records the step. */
    public Step update(double... values) {
        return update(Row.of(values));
    }

    /** Gives the detector its next row, and records the step. */
    public Step update(Row row) {
        beforeRow(row);
        Step step = detector.update(row);
        afterRow(step);
        return step;
    }

    /** For a caller that updates the detector itself: announces the row that it is about to take. */
    public void beforeRow(Row row) {
        recording.beforeRow(row);
    }

    /**
     * For a caller that updates the detector itself: records the step that it has just made.
     *
     * @throws IllegalArgumentException if a step was left out
     */
    public void afterRow(Step step) {
        recording.afterRow(step);
    }

    /** Sets what the data is called, such as its file's name. */
    public Report title(String title) {
        captions.title(title);
        return this;
    }

    /** Sets the time axis' name and the label of a row by its index. Only {@link #write} asks for labels, and not for all. */
    public Report times(String name, LongFunction<String> labels) {
        captions.times(name, labels);
        return this;
    }

    /** Sets how a time is written that has no row of its own, such as a forecast's. By default it is in ISO 8601. */
    public Report timesBetween(BiFunction<Long, RowTime, String> byNextRowAndTime) {
        captions.timesBetween(byNextRowAndTime);
        return this;
    }

    /** Adds a sentence on what the run assumes, beside the detector's own. */
    public Report assumption(String sentence) {
        captions.assumption(sentence);
        return this;
    }

    /** Sets a text by row, such as a commit, to show beside each change's time. */
    public Report labels(LongFunction<String> texts) {
        captions.tags(texts);
        return this;
    }

    /** Adds a fact about where the run came from, such as the input's hash. */
    public Report fact(String name, String value) {
        captions.fact(name, value);
        return this;
    }

    /** Sets the command that repeats the run. */
    public Report command(String command) {
        captions.command(command);
        return this;
    }

    /** Asks for this pair's Bayes factor to be shown first, if the page lists both. The reader can choose any other. */
    public Report compare(String firstModel, String secondModel) {
        captions.compare(firstModel, secondModel);
        return this;
    }

    /** Sets how many rows the forecast fan covers, up to 1,000; 0 leaves it out. By default that follows the size of the data. */
    public Report horizon(int rows) {
        fan.horizon(rows);
        return this;
    }

    /** Gives rows with the future exogenous values. A detector with such columns has no fan beyond them. */
    public Report future(List<Row> rows) {
        fan.future(rows);
        return this;
    }

    /** Sets the share that the fan's interval covers; 0.9 by default. An inner one covers half of the outcomes. */
    public Report interval(double share) {
        fan.interval(share);
        return this;
    }

    /**
     * Writes the page of the rows so far, and leaves the writer open. Recording may go on afterwards.
     *
     * @throws IllegalStateException if there is no row, or the detector is still warming up or keeps no segmentation
     */
    public void write(Writer out) throws IOException {
        if (recording.rows() == 0 || detector.isWarmingUp()) {
            throw new IllegalStateException("There are too few rows for a report. Give more, or call endWarmUp().");
        }
        if (recording.rows() != detector.rows()) {
            throw new IllegalStateException("The detector has taken rows that the report did not see.");
        }
        Page.write(PageData.of(detector, recording, captions, fan), out);
    }
}
