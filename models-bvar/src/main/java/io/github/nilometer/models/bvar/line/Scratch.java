package io.github.nilometer.models.bvar.line;

/** Arrays by lane that the series of one model use in turn. */
final class Scratch {
    /** φ, which never changes. */
    final double[] autocorrelation;

    final double[] first;
    final double[] second;
    final double[] third;
    final Powers powers;

    /** Room for one form. */
    final Forms spare = new Forms(1);

    Scratch(LineModel model, int lanes) {
        autocorrelation = new double[lanes];
        for (int lane = 0; lane < lanes; lane++) {
            autocorrelation[lane] = model.kindOf(lane).autocorrelation();
        }
        first = new double[lanes];
        second = new double[lanes];
        third = new double[lanes];
        powers = new Powers(lanes);
    }
}
