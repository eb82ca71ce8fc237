package io.github.nilometer.spatial;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * A table with a row and a column for each site, both in any order. A column of names comes before the cells, unless
 * the rows are in the columns' order. One more column before that tells apart several matrices in one file.
 */
final class SiteMatrix {
    static final Option<String> SYSTEM = Option.ofText(
                    "system", "Which matrix to use, in a file that holds several and names them in its first column.")
            .optional("the only one");
    static final Option<Boolean> DIRECTED = Option.ofBoolean(
                    "directed", "Whether a site may be in another's ring without the reverse.")
            .withDefault(false);

    private final Table table;
    private final boolean directed;
    private final int[] rows;
    private final int[] columns;

    SiteMatrix(Table table, Options options, List<String> sites) {
        this.table = table;
        directed = options.get(DIRECTED);
        SiteNames names = new SiteNames(sites);
        List<String> header = table.columns();
        boolean unlabelled = table.rows() == header.size() && names.find(header.get(0)) >= 0;
        int labelColumns = unlabelled ? 0 : names.columnOfNames(table) + 1;
        int[] chosen = rowsOfSystem(table, options.find(SYSTEM), labelColumns > 1);
        List<String> rowNames = unlabelled
                ? header
                : IntStream.of(chosen)
                        .mapToObj(row -> table.text(row, labelColumns - 1))
                        .toList();
        boolean subset = options.get(SiteNames.SUBSET);
        rows = IntStream.of(names.locate(table, "row", rowNames, subset))
                .map(position -> chosen[position])
                .toArray();
        columns = IntStream.of(names.locate(table, "column", header.subList(labelColumns, header.size()), subset))
                .map(position -> position + labelColumns)
                .toArray();
    }

    /** Returns whether most sites have a column.  */
    static boolean isMatrix(Table table, List<String> sites) {
        SiteNames names = new SiteNames(sites);
        long named = table.columns().stream()
                .filter(heading -> names.find(heading) >= 0)
                .count();
        return 2 * named > sites.size();
    }

    /** Returns the sites without data: the headings that also label rows, or all of them if no row has a label. */
    static List<String> names(Table table) {
        List<String> header = table.columns();
        for (int column = 0; column < Math.min(2, header.size() - 1); column++) {
            List<String> headings = header.subList(column + 1, header.size());
            if (Set.copyOf(SiteNames.cells(table, column)).equals(Set.copyOf(headings))) {
                return headings;
            }
        }
        return table.rows() == header.size() ? header : List.of();
    }

    private static int[] rowsOfSystem(Table table, Optional<String> chosen, boolean namesSystems) {
        List<String> labels = namesSystems ? SiteNames.cells(table, 0) : List.of();
        List<String> systems = labels.stream().distinct().toList();
        if (chosen.isEmpty()) {
            // A first column that differs in every row is a row number, not a system.
            if (systems.size() > 1 && systems.size() < labels.size()) {
                throw new ConfigurationException("%s holds the systems %s. Choose one with system=NAME."
                        .formatted(table.name(), SiteNames.listed(systems)));
            }
            return IntStream.range(0, table.rows()).toArray();
        }
        if (!systems.contains(chosen.get())) {
            String wayOut = namesSystems
                    ? "Choose one of " + SiteNames.listed(systems) + "."
                    : "It holds one matrix, so leave that option out.";
            throw new ConfigurationException("%s has no system '%s'. %s".formatted(table.name(), chosen.get(), wayOut));
        }
        return IntStream.range(0, table.rows())
                .filter(row -> labels.get(row).equals(chosen.get()))
                .toArray();
    }

    /**
     * Returns the cell in a site's row and a neighbour's column, or NaN if it is empty. Unless the system is directed,
     * an empty cell takes the value of its mirror image, so one triangle is enough.
     *
     * @param expected what a valid cell is, for the message that refuses another
     */
    double cell(int site, int neighbour, DoublePredicate isValid, String expected) {
        double value = ownCell(site, neighbour, isValid, expected);
        return Double.isNaN(value) && !directed ? ownCell(neighbour, site, isValid, expected) : value;
    }

    private double ownCell(int from, int to, DoublePredicate isValid, String expected) {
        double value = table.number(rows[from], columns[to]);
        if (!Double.isNaN(value) && !isValid.test(value)) {
            throw new ConfigurationException("%s, column '%s': '%s' is not %s."
                    .formatted(
                            table.place(rows[from]),
                            table.columns().get(columns[to]),
                            table.text(rows[from], columns[to]),
                            expected));
        }
        return value;
    }

    /** Builds the system, and names the file and the option if it is not symmetric. */
    Neighbourhood build(Neighbourhood.Builder system) {
        try {
            return system.directed(directed).build();
        } catch (ConfigurationException asymmetric) {
            throw new ConfigurationException(
                    table.name() + ": " + asymmetric.getMessage() + " The option is directed=true.", asymmetric);
        }
    }
}
