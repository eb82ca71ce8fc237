package io.github.nilometer.models.bvar.network;

import com.google.common.primitives.Doubles;
import io.github.nilometer.api.data.Sample;
import io.github.nilometer.regression.Parents;
import java.util.Arrays;
import java.util.List;

/**
 * Which series move together within a row, as a sample shows it. The rows are cut into blocks, and each series is centred
 * in each block, freed of its AR(1) memory and clipped. Steps, trends and spikes then hardly count. A pair's <em>share</em>
 * is its mean squared correlation over the blocks, less what chance gives, so a correlation that changes its sign counts
 * too. Under independence the blocks add up to a χ², and a pair is linked if it lies beyond Laurent and Massart's bound.
 */
public final class SharedMovement {
    private static final int BLOCK = 32;

    /** Independent series have a link by chance in at most e^−5 of samples. */
    private static final double SURPRISE = 5;

    /** A smaller share is no link, however sure it is. */
    private static final double WEAKEST = 0.05;

    /** A series moves with another if that explains this share of its variance. */
    private static final double STRONG = 0.2;

    /** About a quarter of a second of multiplications. Wide data are judged on fewer rows. */
    private static final double BUDGET = 2.5e8;

    private final double[][] shares;

    private SharedMovement(Sample sample) {
        int series = sample.series();
        int blocks = Math.min(sample.rows() / BLOCK, (int) Math.max(4, 2 * BUDGET / BLOCK / series / series));
        Innovations[] innovations = new Innovations[series];
        Arrays.setAll(innovations, s -> new Innovations(sample.values(s), series > 1 ? blocks : 0, BLOCK));
        shares = new double[series][series];
        double surprise = SURPRISE + Math.log(series * (series - 1) / 2.0);
        for (int s = 0; s < series; s++) {
            for (int other = 0; other < s; other++) {
                shares[s][other] = share(innovations[s], innovations[other], blocks, surprise);
                shares[other][s] = shares[s][other];
            }
        }
    }

    /** Surveys a sample. */
    public static SharedMovement of(Sample sample) {
        return new SharedMovement(sample);
    }

    private static double share(Innovations one, Innovations other, int blocks, double surprise) {
        double squares = 0;
        int counted = 0;
        for (int block = 0; block < blocks; block++) {
            if (one.varies(block) && other.varies(block)) {
                double correlation = one.correlation(other, block);
                squares += correlation * correlation;
                counted++;
            }
        }
        // By Bartlett's formula, the memory that is left in both raises the variance of their correlation.
        double memory = Math.max(0.05, one.memory() * other.memory());
        double chance = (1 + memory) / (1 - memory) / (BLOCK - 2);
        boolean linked = squares > chance * (counted + 2 * Math.sqrt(counted * surprise) + 2 * surprise);
        return linked && squares / counted - chance >= WEAKEST ? squares / counted - chance : 0;
    }

    /** Returns how many series move strongly with some other. */
    public int movingTogether() {
        return (int)
                Arrays.stream(shares).filter(row -> Doubles.max(row) >= STRONG).count();
    }

    /** Returns whether a fifth of the series or more move strongly with some other. */
    public boolean isWidespread() {
        return 5 * movingTogether() >= shares.length;
    }

    /** Returns for each series the earlier ones with which it shares most. */
    public Parents parents(List<String> names, int most) {
        return Parents.nearest(
                names, (s, other) -> shares[s][other] > 0 ? 1 - shares[s][other] : Double.POSITIVE_INFINITY, most);
    }
}
