package io.github.nilometer.api.neighbourhood;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import java.util.List;
import java.util.Optional;

/** Provides a kind of {@link Neighbourhood}. The host handles the option {@code name}. */
public interface NeighbourhoodProvider extends Provider {
    /**
     * Creates the system over these sites, which are the names of the series in order.
     *
     * @throws ConfigurationException if the options or tables do not fit the sites
     */
    Neighbourhood create(Options options, List<String> sites);

    /**
     * Returns the system that this provider would make of a file that a user gave as {@code sites}, with no options. By
     * default, and for a table of another form, there is none.
     *
     * @param file the table's path, for the spec
     * @throws ConfigurationException if the table is of this provider's form, but does not fit the sites
     */
    default Optional<Spec> forSites(String file, Table table, List<String> sites) {
        return Optional.empty();
    }

    /** Returns the sites that the options name by themselves, for a simulation, which has no data. By default none. */
    default List<String> sites(Options options) {
        return List.of();
    }
}
