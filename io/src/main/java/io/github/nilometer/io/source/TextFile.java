package io.github.nilometer.io.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An input that holds text: its encoding, and its first lines after those that the user skips. */
final class TextFile {
    private static final int HEAD_LINES = 200;
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "\u00D0\u00CF\u0011\u00E0", "an old or password-protected Excel workbook",
            "PAR1", "a Parquet file",
            "%PDF", "a PDF document",
            "SQLite format", "an SQLite database",
            "BZh9", "compressed with bzip2",
            "\u00FD7zXZ", "compressed with xz",
            "(\u00B5/\u00FD", "compressed with Zstandard",
            "<?xml", "XML",
            "<!DOCTYPE", "a web page",
            "<html", "a web page");

    private final Input input;
    private final ReadSettings settings;
    private final boolean gzip;
    private final boolean doublesReturns;
    private final List<String> head = new ArrayList<>();
    private boolean headIsCut;
    private Decoder lastPass;

    TextFile(Input input, ReadSettings settings) throws IOException {
        this.input = input;
        this.settings = settings;
        gzip = input.isGzip();
        String start = input.start(4096);
        doublesReturns = start.contains("\r\r\n");
        for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
            if (start.startsWith(format.getKey())
                    && settings.text(ReadSettings.FORMAT).isEmpty()) {
                throw Messages.refusal(name(), "this is " + format.getValue() + ". Save it as CSV or xlsx.");
            }
        }
        lastPass = new Decoder(input.open(), settings);
        try (TextLines lines = new TextLines(lastPass)) {
            lines.skipLines(settings.skipLines());
            int length = 0;
            int count = 0;
            while (count < HEAD_LINES && length < 2 * Limits.LINE_LENGTH && !headIsCut && lines.advance()) {
                String line = lines.text();
                head.add(line);
                headIsCut = lines.tooLong();
                length += line.length() + 20;
                count += line.isBlank() || line.startsWith("#") ? 0 : 1;
            }
        }
        refuseBinary();
    }

    private void refuseBinary() {
        int seen = 0;
        int controls = 0;
        for (int line = 0; line < head.size() && seen < 500; line++) {
            String text = head.get(line);
            for (int i = 0; i < text.length() && seen < 500; i++, seen++) {
                controls += text.charAt(i) < ' ' && text.charAt(i) != '\t' ? 1 : 0;
            }
        }
        if (controls > 4 + seen / 16 && settings.text(ReadSettings.DELIMITER).isEmpty()) {
            throw Messages.refusal(
                    name(), "this does not look like text. Save it as CSV or xlsx, or name its --encoding.");
        }
    }

    String name() {
        return input.name();
    }

    String place(long line) {
        return name() + ", line " + line;
    }

    /** Returns whether lines end in CR CR LF, as Python's csv module ends them on Windows unless told not to. */
    boolean doublesReturns() {
        return doublesReturns;
    }

    List<String> head() {
        return head;
    }

    /** Refuses the file if one of its first lines is too long. */
    void checkLineLength() {
        if (headIsCut) {
            throw Messages.refusal(place((long) settings.skipLines() + head.size()), Limits.lineTooLong());
        }
    }

    boolean looksLikeJson() {
        StringBuilder start = new StringBuilder();
        for (int line = 0; line < head.size() && start.length() < 2; line++) {
            String text = head.get(line).strip();
            if (!text.startsWith("#") && !text.startsWith("//") && !text.startsWith("```")) {
                start.append(text.replace(" ", ""));
            }
        }
        return start.indexOf("{\"") == 0
                || start.indexOf("{}") == 0
                || start.indexOf("[{") == 0
                || isList(start.toString());
    }

    /** A log may start its lines with a time in brackets, but then something follows the bracket. */
    private static boolean isList(String start) {
        String first = start.substring(0, Math.min(start.length(), 200));
        return first.matches("\\[(\\[.*|(-?[\\d.]+([eE][-+]?\\d+)?|null|NaN),.*)") && !first.matches("[^]]*][^],].*");
    }

    /** Starts a pass, after the lines that the user skips. */
    TextLines open() throws IOException {
        lastPass = new Decoder(input.open(), settings);
        TextLines lines = new TextLines(lastPass);
        lines.skipLines(settings.skipLines());
        return lines;
    }

    /** Returns what there is to say of encoding and compression, to follow the format. */
    String details() {
        return (lastPass.encoding().equals("UTF-8") ? "" : ", " + lastPass.encoding()) + (gzip ? ", gzip" : "");
    }

    List<String> notes() {
        return lastPass.usedFallback()
                ? List.of("Some text is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.")
                : List.of();
    }
}
