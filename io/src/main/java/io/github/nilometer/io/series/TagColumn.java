package io.github.nilometer.io.series;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.cells.CellKind;
import io.github.nilometer.io.layout.Survey;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.source.Limits;
import io.github.nilometer.io.source.Line;
import io.github.nilometer.io.source.ReadSettings;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The column of {@code --label}, whose text tags each row beside its time. There may be none. */
final class TagColumn {
    private static final int SHORTEST_COMMIT = 7;
    private static final int LONGEST_COMMIT = 64;
    /** A live stream shows one row, whose commit id may happen to have no letter. So the name counts too. */
    private static final Set<String> COMMIT_NAMES = Set.of("commit", "sha", "commit_id", "commit_sha", "git_sha");

    private final List<Integer> columns;
    private final String name;

    /** Takes the column that the settings name, or else the only free one that holds commit ids. */
    TagColumn(Survey survey, List<Integer> taken, ReadSettings settings) {
        if (settings.is(ReadSettings.LABEL, "none")) {
            columns = List.of();
        } else if (settings.text(ReadSettings.LABEL).isPresent()) {
            columns = survey.names().listedBy(ReadSettings.LABEL, settings);
        } else {
            List<Integer> ids = new ArrayList<>();
            for (int column = 0; column < survey.names().size(); column++) {
                if (!taken.contains(column) && holdsCommits(survey, column)) {
                    ids.add(column);
                }
            }
            if (!ids.isEmpty() && !settings.is(ReadSettings.TIME, "none")) {
                ids.removeAll(survey.names().listedBy(ReadSettings.TIME, settings));
            }
            columns = ids.size() == 1 ? ids : List.of();
        }
        if (columns.size() > 1) {
            throw new ConfigurationException("--label takes one column. Name only one.");
        }
        name = columns.isEmpty() ? "" : survey.names().get(columns.get(0));
    }

    private static boolean holdsCommits(Survey survey, int column) {
        boolean isNamed = COMMIT_NAMES.contains(survey.names().typed(column).toLowerCase(Locale.ROOT));
        if (survey.kind(column) != CellKind.TEXT && (!isNamed || survey.kind(column) == CellKind.MISSING)) {
            return false;
        }
        for (Line row : survey.sample()) {
            if (!row.isEmpty(column) && !isCommit(row.text(column))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isCommit(String text) {
        boolean isCommit = text.length() >= SHORTEST_COMMIT && text.length() <= LONGEST_COMMIT;
        for (int i = 0; isCommit && i < text.length(); i++) {
            isCommit = HexFormat.isHexDigit(text.charAt(i));
        }
        return isCommit;
    }

    /** Returns the column, or none. */
    List<Integer> columns() {
        return columns;
    }

    /** Returns its name, which is empty if there is none. */
    String name() {
        return name;
    }

    /** Returns a line's tag. A long one, such as a commit's whole message, is cut short. */
    String read(Line line) {
        return columns.isEmpty() ? "" : SafeText.shortened(line.text(columns.get(0)), Limits.LABEL_LENGTH);
    }
}
