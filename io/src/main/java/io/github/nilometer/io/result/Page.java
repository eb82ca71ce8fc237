package io.github.nilometer.io.result;

import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The text result as it is being written, and the wording that its parts share. */
final class Page {
    final RunResult result;
    final List<String> series;
    private final Writer out;

    Page(RunResult result, Writer out) {
        this.result = result;
        this.out = out;
        series = result.detector().series();
    }

    void line(String text) throws IOException {
        out.write(SafeText.forTerminal(text) + "\n");
    }

    void section(String title, TextTable table) throws IOException {
        line("");
        line(title);
        table.write(out);
    }

    String timeColumn() {
        return result.table().timeColumn().orElse("");
    }

    /** Returns a row's time, or nothing, which leaves the column out of a table. */
    String time(long index) {
        return result.time(index).orElse("");
    }

    /** Returns a row's time, or else its index. */
    String label(long index) {
        return time(index).isEmpty() ? Long.toString(index) : time(index);
    }

    /** Returns a row's time, or else words such as "row 7". */
    String place(long index) {
        return time(index).isEmpty() ? "row " + index : time(index);
    }

    /** Returns whether an item of a long list is left out. Both ends are shown, and a remark stands for the middle. */
    static boolean skips(int item, int count, int most, TextTable table, String format) {
        boolean isSkipped = count > most && item >= most / 2 && item < count - most / 2;
        if (isSkipped && item == most / 2) {
            table.remark("… " + Figures.grouped(count - most) + " more; --format " + format + " lists all");
        }
        return isSkipped;
    }
}
