package io.github.nilometer.cli.detect;

import io.github.nilometer.cli.command.Terminal;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Step;
import io.github.nilometer.io.result.RunResult;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.safe.SafeText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A small chart of the first series, with the changes, for the text result on a terminal. */
final class TerminalChart implements Observer {
    private static final int NARROWEST = 40;
    private static final int WIDEST = 100;
    private static final int MARGIN = 12;
    private static final int MOST_SERIES = 3;
    private static final int LINES_OF_ONE = 8;
    private static final int LINES_OF_EACH = 4;
    private static final int LONGEST_LABEL = 25;
    private static final List<String> SEGMENT_COLOURS = List.of("\033[36m", "\033[33m");
    private static final String FAINT = "\033[2m";
    private static final String PLAIN = "\033[0m";

    private final int width;
    private final boolean isColoured;
    private final List<DotPlot> plots = new ArrayList<>();

    private TerminalChart(int columns, boolean isColoured) {
        width = Math.min(columns, WIDEST) - MARGIN - 1;
        this.isColoured = isColoured;
    }

    /** Returns the observer, if a person is looking at the result. */
    static List<Observer> suited(Terminal terminal) {
        if (!terminal.showsOutput() || terminal.width() < NARROWEST) {
            return List.of();
        }
        String refusal = System.getenv("NO_COLOR");
        boolean isColoured = (refusal == null || refusal.isEmpty()) && !"dumb".equals(System.getenv("TERM"));
        return List.of(new TerminalChart(terminal.width(), isColoured));
    }

    @Override
    public void start(Detection detection) {
        while (plots.size()
                < Math.min(MOST_SERIES, detection.detector().series().size())) {
            plots.add(new DotPlot(width, detection.data().rows()));
        }
    }

    @Override
    public void row(Row row, Step step) {
        for (int series = 0; series < plots.size(); series++) {
            plots.get(series).add(step.index(), step.value(series));
        }
    }

    @Override
    public List<String> chart(RunResult result) {
        List<String> names = result.detector().series();
        List<Changepoint> changes = result.segmentation().changepoints();
        BitSet marks = new BitSet();
        changes.forEach(change -> marks.set(plots.get(0).cell(change.index())));
        List<String> lines = new ArrayList<>();
        for (int series = 0; series < plots.size(); series++) {
            if (names.size() > 1) {
                lines.add(" ".repeat(MARGIN) + fitted(names.get(series), width));
            }
            lines.addAll(plot(plots.get(series), names.size() == 1 ? LINES_OF_ONE : LINES_OF_EACH, marks));
        }
        StringBuilder axis = new StringBuilder("─".repeat(width));
        marks.stream().forEach(cell -> axis.setCharAt(cell, '▲'));
        lines.add(" ".repeat(MARGIN - 1) + "└" + axis);
        lines.add(" ".repeat(MARGIN) + times(result, changes));
        if (names.size() > plots.size()) {
            lines.add(
                    " ".repeat(MARGIN) + fitted("--report draws all " + Figures.count(names.size(), "series"), width));
        }
        return lines;
    }

    private List<String> plot(DotPlot plot, int height, BitSet marks) {
        List<String> lines = new ArrayList<>();
        for (String cells : plot.draw(height)) {
            boolean isEdge = lines.isEmpty() || lines.size() == height - 1;
            String value =
                    Figures.beside(lines.isEmpty() ? plot.greatest() : plot.least(), plot.greatest() - plot.least());
            String label = isEdge ? fitted(value, MARGIN - 2) + " ┤" : "│";
            lines.add(" ".repeat(MARGIN - label.length()) + label + painted(cells, marks));
        }
        return lines;
    }

    /** Rules each change through the empty cells, and gives neighbouring segments different colours. */
    private String painted(String cells, BitSet marks) {
        StringBuilder line = new StringBuilder(colour(SEGMENT_COLOURS.get(0)));
        int segment = 0;
        for (int cell = 0; cell < width; cell++) {
            if (!marks.get(cell)) {
                line.append(cells.charAt(cell));
                continue;
            }
            String next = colour(PLAIN + SEGMENT_COLOURS.get(++segment % SEGMENT_COLOURS.size()));
            line.append(cells.charAt(cell) == ' ' ? colour(PLAIN + FAINT) + "┊" + next : next + cells.charAt(cell));
        }
        return line.toString().stripTrailing() + colour(PLAIN);
    }

    private String colour(String escape) {
        return isColoured ? escape : "";
    }

    /** Labels the changes and then the two ends, each if it has room. */
    private String times(RunResult result, List<Changepoint> changes) {
        StringBuilder line = new StringBuilder(" ".repeat(width));
        BitSet taken = new BitSet();
        List<Long> rows = new ArrayList<>();
        changes.stream().limit(changes.size() <= width ? width : 0).forEach(change -> rows.add(change.index()));
        rows.addAll(List.of(0L, result.detector().rows() - 1));
        for (long row : rows) {
            String label = fitted(result.time(row).orElse(Long.toString(row)), LONGEST_LABEL);
            int start = Math.max(0, Math.min(plots.get(0).cell(row) - label.length() / 2, width - label.length()));
            if (taken.get(Math.max(0, start - 1), start + label.length() + 1).isEmpty()) {
                taken.set(start, start + label.length());
                line.replace(start, start + label.length(), label);
            }
        }
        return line.toString().stripTrailing();
    }

    private static String fitted(String text, int longest) {
        return SafeText.shortened(SafeText.forTerminal(text), longest);
    }
}
