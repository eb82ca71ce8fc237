package io.github.nilometer.regression.design;

/** Each series' parents under conditional noise, and an order in which parents come first. Nobody changes its arrays. */
public final class ParentGraph {
    public final int[] order;
    public final int[][] parents;

    public ParentGraph(int[] order, int[][] parents) {
        this.order = order;
        this.parents = parents;
    }

    /** With y = B y + ε, a series is Σ a(j) ε(j), where a is its row of (I − B)⁻¹. Back substitution finds that row. */
    public double variance(int series, double[][] coefficients, double[] noise) {
        double[] effects = new double[order.length];
        effects[series] = 1;
        double variance = 0;
        for (int place = order.length - 1; place >= 0; place--) {
            int s = order[place];
            if (effects[s] != 0) {
                variance += effects[s] * effects[s] * noise[s];
                for (int p = 0; p < parents[s].length; p++) {
                    effects[parents[s][p]] += effects[s] * coefficients[s][p];
                }
            }
        }
        return variance;
    }
}
