package io.github.nilometer.spatial;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches the names in a table to the series: exactly, or else without regard to case and outer spaces. */
final class SiteNames {
    static final Option<Boolean> SUBSET = Option.ofBoolean(
                    "subset", "Whether the file may list sites that are not among the series.")
            .withDefault(false);

    private static final int MOST_LISTED = 10;

    private final List<String> sites;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> folded = new HashMap<>();

    SiteNames(List<String> sites) {
        this.sites = sites;
        for (int site = 0; site < sites.size(); site++) {
            exact.put(sites.get(site), site);
            folded.putIfAbsent(fold(sites.get(site)), site);
        }
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** Returns the site with this name, or −1. */
    int find(String name) {
        return exact.getOrDefault(name, folded.getOrDefault(fold(name), -1));
    }

    /** Returns the column that names the most sites, and the first of several. */
    int columnOfNames(Table table) {
        int best = 0;
        long mostNamed = 0;
        for (int column = 0; column < table.columns().size() && mostNamed < sites.size(); column++) {
            long named = cells(table, column).stream()
                    .map(this::find)
                    .filter(site -> site >= 0)
                    .distinct()
                    .count();
            if (named > mostNamed) {
                best = column;
                mostNamed = named;
            }
        }
        return best;
    }

    static List<String> cells(Table table, int column) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, column))
                .toList();
    }

    /**
     * Returns where each site is among a table's row or column names.
     *
     * @param part "row" or "column", for messages
     * @param allowsOthers whether names that are not sites may appear
     */
    int[] locate(Table table, String part, List<String> names, boolean allowsOthers) {
        int[] positions = new int[sites.size()];
        Arrays.fill(positions, -1);
        List<String> others = new ArrayList<>();
        for (int position = 0; position < names.size(); position++) {
            int site = find(names.get(position));
            if (site < 0) {
                others.add(names.get(position));
            } else if (positions[site] < 0) {
                positions[site] = position;
            } else {
                throw new ConfigurationException("%s has more than one %s for the site '%s'. Keep one of them."
                        .formatted(table.name(), part, sites.get(site)));
            }
        }
        List<String> missing = IntStream.range(0, positions.length)
                .filter(site -> positions[site] < 0)
                .mapToObj(sites::get)
                .toList();
        if (!missing.isEmpty()) {
            String hint = others.isEmpty() ? "" : " Its names that match no series are " + listed(others) + ".";
            throw new ConfigurationException(
                    "%s has no %s for %s.%s Give each series a %s under its own name, or leave that series out."
                            .formatted(table.name(), part, listed(missing), hint, part));
        }
        if (!others.isEmpty() && !allowsOthers) {
            throw new ConfigurationException(
                    "%s has a %s for %s, but the data has no such series. Correct the name, or set subset=true to ignore such sites."
                            .formatted(table.name(), part, listed(others)));
        }
        return positions;
    }

    /** Quotes the first few names for a message. */
    static String listed(List<String> names) {
        String first = names.stream().limit(MOST_LISTED).collect(Collectors.joining("', '", "'", "'"));
        return names.size() <= MOST_LISTED ? first : first + " and " + (names.size() - MOST_LISTED) + " more";
    }

    /** Returns the spec for a file of sites, which may list more of them than the data have. */
    static Spec specFor(String id, String file, Table table, List<String> sites) {
        Spec spec = Spec.of(id).with("file", file);
        return table.rows() > sites.size() ? spec.with(SUBSET.key(), "true") : spec;
    }
}
