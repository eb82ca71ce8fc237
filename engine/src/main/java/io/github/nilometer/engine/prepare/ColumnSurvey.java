package io.github.nilometer.engine.prepare;

import io.github.nilometer.engine.clock.RowSource;
import java.util.Arrays;

/** Finds one column's mean and standard deviation in one pass, or in two if spikes are to be left out. */
final class ColumnSurvey {
    /** For white noise the running median's deviation is 0.54 sd, so a spike is one of over 5 sd. */
    private static final double SPIKE = 10;

    private final Moments all = new Moments();
    private final Moments medians = new Moments();
    private final Moments kept = new Moments();
    private final Grain grain;
    private MedianWindow window = new MedianWindow();
    private double limit;

    private ColumnSurvey(Grain grain) {
        this.grain = grain;
    }

    /** Returns the moments of each column, and shows its values to its grain. */
    static Moments[] of(RowSource rows, Grain[] grains, boolean withoutSpikes) {
        int columns = grains.length;
        ColumnSurvey[] surveys = new ColumnSurvey[columns];
        Arrays.setAll(surveys, column -> new ColumnSurvey(grains[column]));
        rows.forEach((cells, position) -> {
            for (int column = 0; column < columns; column++) {
                surveys[column].measure(cells[column]);
            }
        });
        if (withoutSpikes) {
            for (ColumnSurvey survey : surveys) {
                survey.window = new MedianWindow();
                survey.limit = SPIKE * survey.medians.deviation();
            }
            rows.forEach((cells, position) -> {
                for (int column = 0; column < columns; column++) {
                    surveys[column].sift(cells[column]);
                }
            });
        }
        Moments[] moments = new Moments[columns];
        Arrays.setAll(moments, column -> surveys[column].result());
        return moments;
    }

    private void measure(double value) {
        if (!Double.isNaN(value)) {
            all.add(value);
            window.add(value);
            if (window.held() == MedianWindow.SIZE) {
                double median = window.median();
                medians.add(median);
                grain.add(Math.abs(window.value(2) - median));
            }
        }
    }

    private void sift(double value) {
        if (!Double.isNaN(value)) {
            window.add(value);
            // The first and the last two values are judged by the nearest full window.
            if (window.isFirstFull()) {
                keepUnlessSpike(4);
                keepUnlessSpike(3);
            }
            keepUnlessSpike(2);
        }
    }

    private void keepUnlessSpike(int age) {
        if (window.held() == MedianWindow.SIZE && Math.abs(window.value(age) - window.median()) <= limit) {
            kept.add(window.value(age));
        }
    }

    private Moments result() {
        if (limit > 0) {
            keepUnlessSpike(1);
            keepUnlessSpike(0);
        }
        // A column that is constant but for its spikes has no other spread to go by.
        return kept.deviation() > 0 ? kept : all;
    }
}
