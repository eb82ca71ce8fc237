package io.github.nilometer.engine.recursion;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Hyperparameter;
import io.github.nilometer.api.hazard.Hazard;
import io.github.nilometer.api.hazard.HazardGradient;
import io.github.nilometer.api.hazard.HazardRow;
import io.github.nilometer.engine.guard.PluginGuard;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import io.github.nilometer.engine.universe.HazardMember;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The competing hazards. A hazard's terms for one gap between rows are used after the first row and before the second,
 * so newly learned values wait until the second row has begun.
 */
public final class HazardLayer {
    private final List<HazardMember> members;
    private final boolean gradients;
    private final Hazard[] inForce;
    private final Hazard[] latest;
    private final boolean readsRows;

    /** Creates the layer, whose hazards have no hyperparameters unless gradients are wanted. */
    public HazardLayer(List<HazardMember> members, boolean gradients) {
        this.members = members;
        this.gradients = gradients;
        inForce = new Hazard[members.size()];
        Arrays.setAll(inForce, hazard -> members.get(hazard).hazard());
        latest = inForce.clone();
        readsRows = members.stream()
                .anyMatch(member -> new PluginGuard(member::description).setUp("failed", member.hazard()::readsRows));
    }

    /** Returns the number of hazards. */
    public int size() {
        return inForce.length;
    }

    /** Returns a hazard as the universe has it. */
    public HazardMember member(int hazard) {
        return members.get(hazard);
    }

    Hazard inForce(int hazard) {
        return inForce[hazard];
    }

    /** Returns whether some hazard depends on the row. */
    public boolean readsRows() {
        return readsRows;
    }

    /** Returns the hazards of a change at a row, or null if they are all as at any other. */
    public Hazard @Nullable [] at(HazardRow row) {
        Hazard[] atRow = new Hazard[inForce.length];
        for (int hazard = 0; hazard < atRow.length; hazard++) {
            try {
                atRow[hazard] = Objects.requireNonNull(inForce[hazard].at(row), "it returned null");
            } catch (ConfigurationException unfitData) {
                throw unfitData;
            } catch (Throwable failure) {
                throw new PluginGuard(members.get(hazard)::description).blame(failure);
            }
        }
        return Arrays.equals(atRow, inForce) ? null : atRow;
    }

    /** Returns a new cache of a hazard in force. */
    public HazardTerms newTerms(int hazard) {
        return new HazardTerms(
                members.get(hazard), inForce[hazard], hyperparameters(hazard).size());
    }

    /** Returns a hazard's values as last set. */
    public List<Hyperparameter> hyperparameters(int hazard) {
        return hyperparametersOf(latest[hazard]);
    }

    private List<Hyperparameter> hyperparametersOf(Hazard hazard) {
        return gradients
                ? hazard.gradient().map(HazardGradient::hyperparameters).orElse(List.of())
                : List.of();
    }

    /** Sets a hazard's values. */
    public void set(int hazard, double[] values) {
        latest[hazard] = latest[hazard].gradient().orElseThrow().with(values);
    }

    /** Puts the latest values in force. Run-length distributions take them up when they next settle. */
    public void adopt() {
        for (int hazard = 0; hazard < latest.length; hazard++) {
            inForce[hazard] = latest[hazard];
        }
    }

    /** Writes the state. */
    public void save(StateWriter out) throws IOException {
        for (Hazard[] layer : List.of(inForce, latest)) {
            for (Hazard hazard : layer) {
                out.writeSizedDoubles(hyperparametersOf(hazard).stream()
                        .mapToDouble(Hyperparameter::value)
                        .toArray());
            }
        }
    }

    /** Reads the state. */
    public void restore(StateReader in) throws IOException {
        for (Hazard[] layer : List.of(inForce, latest)) {
            for (int hazard = 0; hazard < layer.length; hazard++) {
                double[] values = in.readSizedDoubles();
                layer[hazard] = values.length == 0
                        ? layer[hazard]
                        : layer[hazard].gradient().orElseThrow().with(values);
            }
        }
    }
}
