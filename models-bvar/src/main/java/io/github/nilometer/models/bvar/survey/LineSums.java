package io.github.nilometer.models.bvar.survey;

/** Running sums that give the least-squares line through any stretch of points in constant time. */
final class LineSums {
    final Points points;
    private final double[] rows;
    private final double[] rowSquares;
    private final double[] values;
    private final double[] products;

    LineSums(Points points) {
        this.points = points;
        int n = points.size();
        rows = new double[n + 1];
        rowSquares = new double[n + 1];
        values = new double[n + 1];
        products = new double[n + 1];
        for (int i = 0; i < n; i++) {
            double row = points.rows[i];
            rows[i + 1] = rows[i] + row;
            rowSquares[i + 1] = rowSquares[i] + row * row;
            values[i + 1] = values[i] + points.values[i];
            products[i + 1] = products[i] + row * points.values[i];
        }
    }

    /** Returns the sum of squares that a stretch's mean explains, and its slope too, less a price, if that pays. */
    double explained(int from, int to, double slopePrice) {
        double share = 1.0 / (to - from);
        double sum = values[to] - values[from];
        double product = product(from, to, share);
        double bySlope = product * product / spreadOfRows(from, to, share) - slopePrice;
        return sum * sum * share + (bySlope > 0 ? bySlope : 0);
    }

    /** Returns a stretch's slope, or 0 if it does not pay its price. */
    double slope(int from, int to, double slopePrice) {
        double share = 1.0 / (to - from);
        double product = product(from, to, share);
        double slope = product / spreadOfRows(from, to, share);
        return slope * product > slopePrice ? slope : 0;
    }

    /** Returns the height at row 0 of the line with this slope through a stretch's mean. */
    double intercept(int from, int to, double slope) {
        return (values[to] - values[from] - slope * (rows[to] - rows[from])) / (to - from);
    }

    private double product(int from, int to, double share) {
        return products[to] - products[from] - (rows[to] - rows[from]) * (values[to] - values[from]) * share;
    }

    private double spreadOfRows(int from, int to, double share) {
        double sum = rows[to] - rows[from];
        return rowSquares[to] - rowSquares[from] - sum * sum * share;
    }
}
