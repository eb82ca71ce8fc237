package io.github.nilometer.io.arrange;

import io.github.nilometer.io.cells.DateParser;
import io.github.nilometer.io.cells.Numbers;
import io.github.nilometer.io.source.Delimiter;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.Messages;
import io.github.nilometer.io.source.Source;
import java.io.IOException;
import java.util.List;

/** Where spaces separate the cells, drops a remark such as "Provisional" or "*" that follows only some of the rows. */
final class TrailingWords extends EditedSource {
    private final int width;
    private String example = "";

    private TrailingWords(Source source, int width) {
        super(source);
        this.width = width;
    }

    static Source drop(Source source) throws IOException {
        if (!source.delimiter().equals(Delimiter.SPACE)) {
            return source;
        }
        // The table is as wide as the widest row that ends in a value.
        int width = 0;
        for (Line line : Layouts.head(source)) {
            if (isRow(line) && isValue(line.text(line.size() - 1))) {
                width = Math.max(width, line.size());
            }
        }
        return width < 2 ? source : new TrailingWords(source, width);
    }

    private static boolean isRow(Line line) {
        return isValue(line.text(0)) && isValue(line.text(1));
    }

    private static boolean isValue(String text) {
        return Numbers.isNumber(text) || DateParser.isTime(text);
    }

    @Override
    boolean edit(Line line) {
        if (line.size() > width
                && isRow(line)
                && line.texts().subList(width, line.size()).stream().noneMatch(TrailingWords::isValue)) {
            if (example.isEmpty()) {
                example = Messages.quote(line.text(width)) + " in line " + line.number();
            }
            line.truncate(width);
        }
        return true;
    }

    @Override
    List<String> notesOnEdits() {
        return example.isEmpty()
                ? List.of()
                : List.of("Remarks after the last column, such as " + example
                        + ", were passed over. Their rows were read like the others.");
    }
}
