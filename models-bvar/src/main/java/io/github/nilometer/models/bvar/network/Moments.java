package io.github.nilometer.models.bvar.network;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The count, means and sums of squares and products of pairs (u, v), by Welford's update. */
final class Moments {
    double count;
    double meanU;
    double meanV;
    double squaresU;
    double squaresV;
    double products;

    void clear() {
        count = meanU = meanV = squaresU = squaresV = products = 0;
    }

    void add(double u, double v) {
        count++;
        double stepU = u - meanU;
        double stepV = v - meanV;
        meanU += stepU / count;
        meanV += stepV / count;
        squaresU += stepU * (u - meanU);
        squaresV += stepV * (v - meanV);
        products += stepU * (v - meanV);
    }

    /** Returns the correlation, or 0 if u or v has not varied. */
    double correlation() {
        return squaresU > 0 && squaresV > 0 ? products / Math.sqrt(squaresU) / Math.sqrt(squaresV) : 0;
    }

    void save(DataOutput out) throws IOException {
        Numbers.write(out, new double[] {count, meanU, meanV, squaresU, squaresV, products});
    }

    void restore(DataInput in) throws IOException {
        count = in.readDouble();
        meanU = in.readDouble();
        meanV = in.readDouble();
        squaresU = in.readDouble();
        squaresV = in.readDouble();
        products = in.readDouble();
    }
}
