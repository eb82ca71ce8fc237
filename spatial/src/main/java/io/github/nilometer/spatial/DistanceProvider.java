package io.github.nilometer.spatial;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.neighbourhood.Coordinates;
import io.github.nilometer.api.neighbourhood.Neighbourhood;
import io.github.nilometer.api.neighbourhood.NeighbourhoodProvider;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Provides rings of straight-line or great-circle distance. */
public final class DistanceProvider implements NeighbourhoodProvider {
    private static final Option<Table> FILE = Option.ofTable(
            "file",
            "One row per site, with its name and position. With latitude and longitude, radii are in kilometres.");
    private static final Option<String> X = Option.ofText("x", "Column of the position to the east.")
            .optional("longitude, lon, lng, long, x or easting");
    private static final Option<String> Y =
            Option.ofText("y", "Column of the position to the north.").optional("latitude, lat, y or northing");
    private static final Option<Boolean> GEOGRAPHIC = Option.ofBoolean(
                    "geographic", "Whether positions are degrees of longitude and latitude.")
            .optional("as the columns' names say");

    private static final List<String> LONGITUDES = List.of("longitude", "lon", "lng", "long");
    private static final List<String> LATITUDES = List.of("latitude", "lat");
    private static final String NAME_THE_COLUMNS =
            "Name the two that hold positions with x=COLUMN,y=COLUMN, and add geographic=true if they are degrees.";

    @Override
    public String id() {
        return "distance";
    }

    @Override
    public String summary() {
        return "Rings of distance, from each site's position on a plane or its latitude and longitude.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FILE, Bands.RADII, X, Y, GEOGRAPHIC, SiteNames.SUBSET);
    }

    @Override
    public List<String> sites(Options options) {
        return SiteTable.names(options.get(FILE));
    }

    @Override
    public Neighbourhood create(Options options, List<String> sites) {
        double[] radii = Bands.givenRadii(options);
        Coordinates positions = positions(new SiteTable(options.get(FILE), options, sites), options);
        Bands.Measure distance = distance(positions);
        return Bands.ofRadii(radii, sites.size(), distance)
                .sort(sites, distance)
                .coordinates(positions)
                .build();
    }

    /** Takes any table that is not a matrix, so that one without positions is told what it lacks. */
    @Override
    public Optional<Spec> forSites(String file, Table table, List<String> sites) {
        if (SiteMatrix.isMatrix(table, sites)) {
            return Optional.empty();
        }
        Spec spec = SiteNames.specFor(id(), file, table, sites);
        Options options = Options.of(spec, options(), path -> table);
        return Optional.of(Bands.withRadii(
                spec, sites.size(), distance(positions(new SiteTable(table, options, sites), options))));
    }

    private static Coordinates positions(SiteTable table, Options options) {
        OptionalInt longitude = table.findColumn(LONGITUDES);
        OptionalInt latitude = table.findColumn(LATITUDES);
        boolean hasDegrees = longitude.isPresent() && latitude.isPresent();
        int x = axis(table, options.find(X), hasDegrees ? longitude : table.findColumn(List.of("x", "easting")));
        int y = axis(table, options.find(Y), hasDegrees ? latitude : table.findColumn(List.of("y", "northing")));
        if (options.find(GEOGRAPHIC).orElse(x == longitude.orElse(-1) || y == latitude.orElse(-1))) {
            return Coordinates.geographic(
                    table.numbers(y, 90, "a latitude from -90 to 90 degrees"),
                    table.numbers(x, 360, "a longitude from -360 to 360 degrees"));
        }
        return Coordinates.plane(
                table.numbers(x, Double.MAX_VALUE, "a position"), table.numbers(y, Double.MAX_VALUE, "a position"));
    }

    private static int axis(SiteTable table, Optional<String> chosen, OptionalInt usual) {
        return chosen.isPresent()
                ? table.column(chosen.get(), NAME_THE_COLUMNS)
                : usual.orElseThrow(() -> table.lacks("columns latitude and longitude, or x and y", NAME_THE_COLUMNS));
    }

    private static Bands.Measure distance(Coordinates positions) {
        // Positions such as 0.3 and 0.4 are a hair over 0.1 apart in binary, yet lie on the radius 0.1.
        double shrinkage = positions.isGeographic() ? 1 : 1 - 1e-9;
        return (one, other) -> positions.distance(one, other) * shrinkage;
    }
}
