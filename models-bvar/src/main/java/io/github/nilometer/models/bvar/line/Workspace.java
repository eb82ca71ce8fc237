package io.github.nilometer.models.bvar.line;

import io.github.nilometer.numerics.Logs;

/** Arrays by component that the series of one model use in turn. */
final class Workspace {
    /** φ, which never changes. */
    final double[] autocorrelation;

    final double[] first;
    final double[] second;
    final double[] third;
    final Logs logs;

    /** Room for one form. */
    final LineRegressions spare = new LineRegressions(1);

    Workspace(LineModel model, int size) {
        autocorrelation = new double[size];
        for (int at = 0; at < size; at++) {
            autocorrelation[at] = model.formAt(at).autocorrelation();
        }
        first = new double[size];
        second = new double[size];
        third = new double[size];
        logs = new Logs(size);
    }
}
