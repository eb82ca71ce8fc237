package io.github.nilometer.api.neighbourhood;

/** The positions of sites, for maps. Immutable. */
public final class Coordinates {
    private static final double MEAN_EARTH_RADIUS_KM = 6371.0088;

    private final double[] east;
    private final double[] north;
    private final boolean geographic;

    private Coordinates(double[] east, double[] north, boolean geographic) {
        if (east.length != north.length) {
            throw new IllegalArgumentException("Every site needs both coordinates.");
        }
        this.east = east.clone();
        this.north = north.clone();
        this.geographic = geographic;
    }

    /** Returns positions on a plane, with x to the right and y upwards. */
    public static Coordinates plane(double[] x, double[] y) {
        return new Coordinates(x, y, false);
    }

    /** Returns positions on the Earth, in degrees. */
    public static Coordinates geographic(double[] latitude, double[] longitude) {
        return new Coordinates(longitude, latitude, true);
    }

    /** Returns the number of sites. */
    public int size() {
        return east.length;
    }

    /** Returns a site's x, or its longitude. */
    public double x(int site) {
        return east[site];
    }

    /** Returns a site's y, or its latitude. */
    public double y(int site) {
        return north[site];
    }

    /** Returns whether x and y are longitude and latitude. */
    public boolean isGeographic() {
        return geographic;
    }

    /** Returns the straight distance between two sites, or on the Earth the great-circle distance in kilometres. */
    public double distance(int site, int other) {
        // One order of the pair serves both directions, so that rounding cannot make them differ.
        int first = Math.min(site, other);
        int second = Math.max(site, other);
        double across = east[second] - east[first];
        double up = north[second] - north[first];
        if (!geographic) {
            return Math.hypot(across, up);
        }
        // The haversine form keeps its precision for sites that are close together.
        double parallels = Math.cos(Math.toRadians(north[first])) * Math.cos(Math.toRadians(north[second]));
        double haversine = haversine(up) + parallels * haversine(across);
        return 2 * MEAN_EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine)));
    }

    private static double haversine(double degrees) {
        double sine = Math.sin(Math.toRadians(degrees) / 2);
        return sine * sine;
    }
}
