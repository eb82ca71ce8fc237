package io.github.nilometer.transforms.season.survey;

import io.github.nilometer.transforms.season.fit.CycleFit;
import io.github.nilometer.transforms.season.fit.Readings;
import io.github.nilometer.transforms.season.fit.Robust;
import io.github.nilometer.transforms.season.fit.RowPeriod;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Sharpens a period from the spectrum until the cycle keeps its phase through the whole sample. */
final class ExactPeriod {
    private static final int BLOCKS = 16;

    private ExactPeriod() {}

    /** Returns a refined fit at the best period near this one, which is whole if that serves as well. */
    static CycleFit near(Readings readings, double rough) {
        double rows = Math.max(2, withoutDrift(readings, rough));
        for (int round = 0; round < 3; round++) {
            rows = Math.max(2, improved(CycleFit.rough(readings, new RowPeriod(rows))));
        }
        // Rounding may move the last cycle by a five-hundredth of itself, or by a twentieth of a row.
        double cycles = readings.cycles(new RowPeriod(rows));
        double allowed = Math.min(rows / 500, 0.05 * readings.stride()) / cycles;
        int decimals = (int) Math.max(0, Math.ceil(-Math.log10(2 * allowed)));
        CycleFit fit = fit(readings, rounded(rows, decimals));
        double evidence = fit.evidence();
        // A rounder number is preferred unless the data speak against it.
        for (int fewer = 0; fewer < Math.min(2, decimals); fewer++) {
            if (Math.abs(rounded(rows, fewer) - rows) * cycles < rows / 8) {
                CycleFit rounder = fit(readings, rounded(rows, fewer));
                if (rounder.evidence() > evidence - 5 - readings.size() / 500.0) {
                    return rounder;
                }
            }
        }
        return fit;
    }

    private static CycleFit fit(Readings readings, double rows) {
        return CycleFit.rough(readings, new RowPeriod(rows)).refine();
    }

    private static double rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /**
     * Corrects the frequency by the median drift of the wave's phase from block to block. A cycle that shifts or inverts
     * splits its line in the spectrum, but spoils only a few of these drifts.
     */
    private static double withoutDrift(Readings readings, double rows) {
        double cycles = readings.cycles(new RowPeriod(rows));
        int perBlock = (int) Math.max(1, cycles / BLOCKS);
        int blocks = (int) (cycles / perBlock);
        int lag = Math.max(1, blocks / 8);
        if (blocks < 6 || rows < 2.5 * readings.stride()) {
            return rows;
        }
        double[] values = CycleFit.rough(readings, new RowPeriod(rows)).detrended();
        double limit = 4 * Robust.scale(values);
        double[] real = new double[blocks];
        double[] imaginary = new double[blocks];
        for (int i = 0; i < values.length; i++) {
            double turns = (double) (readings.step(i) - readings.step(0)) / rows;
            int block = (int) (turns / perBlock);
            if (block >= 0 && block < blocks) {
                real[block] += Robust.clip(values[i], limit) * Math.cos(2 * Math.PI * turns);
                imaginary[block] -= Robust.clip(values[i], limit) * Math.sin(2 * Math.PI * turns);
            }
        }
        // Blocks in which the cycle is absent have no phase.
        double[] drifts = new double[blocks - lag];
        double[] sizes = new double[drifts.length];
        for (int from = 0; from < drifts.length; from++) {
            double along = real[from + lag] * real[from] + imaginary[from + lag] * imaginary[from];
            double across = imaginary[from + lag] * real[from] - real[from + lag] * imaginary[from];
            drifts[from] = Math.atan2(across, along) / (2 * Math.PI * lag * perBlock);
            sizes[from] = Math.hypot(across, along);
        }
        double least = Arrays.stream(sizes).max().orElseThrow() / 8;
        double[] clear = IntStream.range(0, drifts.length)
                .filter(k -> sizes[k] >= least)
                .mapToDouble(k -> drifts[k])
                .toArray();
        return rows / (1 + Robust.median(clear));
    }

    /** Takes a Gauss-Newton step: a wrong frequency leaves errors like the profile's slope times the time. */
    private static double improved(CycleFit fit) {
        Readings readings = fit.readings();
        double rows = ((RowPeriod) fit.period()).rows();
        double[] errors = fit.errors();
        double limit = 4 * Robust.scale(errors);
        double reach = Math.min(1 / 16.0, 2.0 / fit.clearest().profile().knots().length);
        double products = 0;
        double squares = 0;
        for (CycleFit.Stretch stretch : fit.stretches()) {
            double middle = (double) readings.step((stretch.from() + stretch.to()) / 2);
            for (int i = stretch.from(); i < stretch.to(); i++) {
                double phase = fit.phases().of(i);
                double slope =
                        (stretch.profile().at(phase + reach) - stretch.profile().at(phase - reach)) / (2 * reach);
                double regressor = slope * ((double) readings.step(i) - middle);
                products += regressor * (limit > 0 ? Robust.clip(errors[i], 4 * limit) : errors[i]);
                squares += regressor * regressor;
            }
        }
        double mostChange = 0.25 / (rows * readings.cycles(fit.period()));
        return squares > 0 ? 1 / (1 / rows + Robust.clip(products / squares, mostChange)) : rows;
    }
}
