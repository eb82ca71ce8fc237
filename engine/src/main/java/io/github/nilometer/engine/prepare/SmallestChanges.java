package io.github.nilometer.engine.prepare;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Table;
import java.util.Arrays;
import java.util.List;

/** The smallest change worth reporting in each series: a size in its own units, a multiple of its spread, or a share of its level. */
public final class SmallestChanges {
    private final double[] size;
    private final boolean[] relative;
    private final double[] shares;

    /** Reads texts of the form [COLUMN=]SIZE[sd|%]. One that names a column wins over one that does not. */
    public SmallestChanges(List<String> texts, List<String> series) {
        size = new double[series.size()];
        relative = new boolean[series.size()];
        shares = new double[series.size()];
        for (String text : texts) {
            for (int column = 0; !text.contains("=") && column < size.length; column++) {
                set(column, text);
            }
        }
        for (String text : texts) {
            int equals = text.lastIndexOf('=');
            if (equals >= 0) {
                set(column(text.substring(0, equals), series), text.substring(equals + 1));
            }
        }
    }

    private static int column(String name, List<String> series) {
        return Table.of("the series", series, List.of())
                .findColumn(name)
                .orElseThrow(() -> new ConfigurationException(
                        "The setting 'min-change' names '%s', which is not a series. The series are: %s."
                                .formatted(name, String.join(", ", series))));
    }

    private void set(int column, String text) {
        relative[column] = text.endsWith("sd");
        double number = Double.parseDouble(text.replaceFirst("sd$|%$", ""));
        // A share has no size until the level before a change is known, so the models are asked for any change.
        shares[column] = text.endsWith("%") ? number / 100 : 0;
        size[column] = text.endsWith("%") ? 0 : number;
    }

    /** Returns a series' smallest change as a share of the level before it, or 0. */
    double share(int series) {
        return shares[series];
    }

    /** Returns each series' smallest change as a share of the level before it, or 0 where it is not given so. */
    public List<Double> shares() {
        return Arrays.stream(shares).boxed().toList();
    }

    /** Returns whether a series has a positive size in its own units. */
    public boolean isAbsolute(int series) {
        return !relative[series] && size[series] > 0;
    }

    /** Returns the size in the models' units. */
    double size(int series, double unit, double spread) {
        return relative[series] ? size[series] * spread : size[series] / unit;
    }
}
