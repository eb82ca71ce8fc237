package io.github.nilometer.io.result;

import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;

/** A result for people as it is being written, in plain text or in Markdown. */
final class Page {
    private final Writer out;
    private final boolean isMarkdown;

    Page(Writer out, boolean isMarkdown) {
        this.out = out;
        this.isMarkdown = isMarkdown;
    }

    void headline(String text) throws IOException {
        out.write(isMarkdown ? "**" + SafeText.forMarkdown(text) + "**\n" : SafeText.forTerminal(text) + "\n");
    }

    void line(String text) throws IOException {
        out.write((isMarkdown ? "\n" + SafeText.forMarkdown(text) : SafeText.forTerminal(text)) + "\n");
    }

    void paragraph(String text) throws IOException {
        out.write(isMarkdown ? "" : "\n");
        line(text);
    }

    void section(String title, TextTable table) throws IOException {
        if (isMarkdown) {
            out.write("\n#### " + SafeText.forMarkdown(title) + "\n\n");
            table.writeMarkdown(out);
        } else {
            paragraph(title);
            table.write(out);
        }
    }

    /** Lists sentences under a title, unless there are none. */
    void list(String title, Collection<String> sentences) throws IOException {
        if (!sentences.isEmpty()) {
            TextTable table = new TextTable();
            sentences.forEach(table::remark);
            section(title, table);
        }
    }

    /** Returns whether an item of a long list is left out. Both ends are shown, and a remark stands for the middle. */
    static boolean skips(int item, int count, int most, TextTable table, String format) {
        boolean isSkipped = count > most && item >= most / 2 && item < count - most / 2;
        if (isSkipped && item == most / 2) {
            table.remark(more(count - most, format));
        }
        return isSkipped;
    }

    static String more(long count, String format) {
        return "… " + Figures.grouped(count) + " more; --format " + format + " lists all";
    }
}
