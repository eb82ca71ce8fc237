package io.github.nilometer.regression.kernel;

/**
 * The loops of a {@link UdCovariance}, in the manner of {@link SlotArrays}. With f = U'x, v = D f, α₀ the noise and g empty,
 * column j of the update is
 *
 * <pre>
 * α' = α + v(j) f(j),   D(j) ← D(j) α / α',   pull = f(j) / α,   g(j) = v(j)
 * for each i before j, both at once:   U(i, j) ← U(i, j) − g(i) pull,   g(i) ← g(i) + U(i, j) v(j)
 * </pre>
 *
 * Each body is about as long as the JIT of Java 17 will vectorise: a longer one runs four times as slowly.
 */
final class Bierman {
    private Bierman() {}

    static void projectFirst(double[] x, double[] d, double[] noise, double[] f, double[] variance, int n) {
        for (int i = 0; i < n; i++) {
            double projected = x[i];
            variance[i] = noise[i] + d[i] * projected * projected;
            f[i] = projected;
        }
    }

    static void finishColumn(double[] sum, double[] u, double[] x, double[] d, double[] f, double[] variance, int n) {
        for (int i = 0; i < n; i++) {
            double projected = sum[i] + u[i] * x[i];
            variance[i] += d[i] * projected * projected;
            f[i] = projected;
        }
    }

    static void addLeverage(double[] start, double[] d, double[] f, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + d[i] * f[i] * f[i];
        }
    }

    static void addLeverages(double[] start, double[] d0, double[] f0, double[] d1, double[] f1, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = start[i] + d0[i] * f0[i] * f0[i] + d1[i] * f1[i] * f1[i];
        }
    }

    static void updateFirst(double[] d, double[] f, double[] before, double[] after, double[] v, int n) {
        for (int i = 0; i < n; i++) {
            double old = d[i];
            double projected = f[i];
            double sum = before[i];
            double weighted = old * projected;
            double next = sum + weighted * projected;
            d[i] = old * (sum / next);
            after[i] = next;
            v[i] = weighted;
        }
    }

    static void updateDiagonal(double[] d, double[] f, double[] sums, double[] pull, double[] v, int n) {
        for (int i = 0; i < n; i++) {
            double old = d[i];
            double projected = f[i];
            double sum = sums[i];
            double weighted = old * projected;
            double next = sum + weighted * projected;
            d[i] = old * (sum / next);
            sums[i] = next;
            pull[i] = projected / sum;
            v[i] = weighted;
        }
    }

    static void updateEntry(double[] u, double[] g, double[] pull, double[] v, int n) {
        for (int i = 0; i < n; i++) {
            double entry = u[i];
            double gained = g[i];
            u[i] = entry - gained * pull[i];
            g[i] = gained + entry * v[i];
        }
    }

    static void updateEntries(double[] u0, double[] g0, double[] u1, double[] g1, double[] pull, double[] v, int n) {
        for (int i = 0; i < n; i++) {
            double p = pull[i];
            double w = v[i];
            double entry0 = u0[i];
            double gained0 = g0[i];
            u0[i] = entry0 - gained0 * p;
            g0[i] = gained0 + entry0 * w;
            double entry1 = u1[i];
            double gained1 = g1[i];
            u1[i] = entry1 - gained1 * p;
            g1[i] = gained1 + entry1 * w;
        }
    }
}
