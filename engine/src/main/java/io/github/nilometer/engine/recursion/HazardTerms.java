package io.github.nilometer.engine.recursion;

import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.universe.HazardMember;
import java.util.Arrays;

/** Recent values of one hazard, by length. Each run-length distribution has its own, so threads share nothing that changes. */
public final class HazardTerms {
    private static final int ENTRIES = 512;
    private static final long EMPTY = -1;

    /** By entry, H(n). */
    final double[] ending;
    /** By entry, log H(n) and log(1 − H(n)). */
    final double[] logEnding;

    final double[] logSurvival;
    /** By entry, the derivatives of H; empty without gradients. */
    final double[][] derivatives;

    private final PluginGuard guard;
    private final long[] lengths;
    private Hazard hazard;
    private boolean constant;

    HazardTerms(HazardMember member, Hazard hazard, int hyperparameters) {
        guard = new PluginGuard(member::description);
        this.hazard = hazard;
        constant = guard.call(() -> isPlainlyConstant(hazard));
        int entries = constant && !guard.call(hazard::readsRows) ? 1 : ENTRIES;
        lengths = new long[entries];
        Arrays.fill(lengths, EMPTY);
        ending = new double[entries];
        logEnding = new double[entries];
        logSurvival = new double[entries];
        derivatives = new double[entries][];
        for (int entry = 0; entry < entries; entry++) {
            derivatives[entry] = hyperparameters == 0 ? new double[0] : new double[hyperparameters];
        }
    }

    /** A constant hazard of 0 or 1 has a log that no shared offset can carry, so it takes the general way. */
    private static boolean isPlainlyConstant(Hazard hazard) {
        return hazard.isConstant() && hazard.probability(1) > 0 && hazard.probability(1) < 1;
    }

    boolean isConstant() {
        return constant;
    }

    @SuppressWarnings("ReferenceEquality") // Learning makes a new object for each new value.
    void use(Hazard current) {
        if (current != hazard) {
            hazard = current;
            constant = lengths.length == 1 || guard.call(() -> isPlainlyConstant(current));
            Arrays.fill(lengths, EMPTY);
        }
    }

    /** Returns H(length). */
    public double probability(long length) {
        return ending[entry(length)];
    }

    /** Returns the derivative of H(length) by one hyperparameter. */
    public double derivative(long length, int hyperparameter) {
        return derivatives[entry(length)][hyperparameter];
    }

    /** Returns where the arrays hold the terms of a segment with this many rows, until the next call. */
    int entry(long length) {
        long key = isConstant() ? 1 : length;
        int entry = (int) key & (lengths.length - 1);
        if (lengths[entry] != key) {
            compute(entry, key);
        }
        return entry;
    }

    private void compute(int entry, long length) {
        double chance = guard.call(() -> hazard.probability(length));
        if (!(chance >= 0 && chance <= 1)) {
            throw guard.breach("gave H(" + length + ") = " + chance + ", which is not a chance");
        }
        if (derivatives[entry].length > 0) {
            guard.run(() -> hazard.gradient().orElseThrow().differentiate(length, derivatives[entry]));
        }
        lengths[entry] = length;
        ending[entry] = chance;
        logEnding[entry] = Math.log(chance);
        logSurvival[entry] = Math.log1p(-chance);
    }
}
