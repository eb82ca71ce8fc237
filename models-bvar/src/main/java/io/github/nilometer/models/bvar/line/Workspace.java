package io.github.nilometer.models.bvar.line;

import io.github.nilometer.models.bvar.survey.Memory;
import io.github.nilometer.numerics.Logs;
import java.util.List;

/** Arrays by component that series with the same forms use in turn. */
final class Workspace {
    // φ and w, which never change.
    final double[] autocorrelation;
    final double[] share;

    final double[] first;
    final double[] second;
    final double[] third;
    final Logs logs;

    /** Room for one form. */
    final LineRegressions spare = new LineRegressions(1);

    Workspace(List<LineModel.Form> forms, int size) {
        autocorrelation = new double[size];
        share = new double[size];
        for (int at = 0; at < size; at++) {
            Memory memory = forms.get(at % forms.size()).memory();
            autocorrelation[at] = memory.autocorrelation();
            share[at] = memory.share();
        }
        first = new double[size];
        second = new double[size];
        third = new double[size];
        logs = new Logs(size);
    }
}
