package io.github.nilometer.engine.survey;

import io.github.nilometer.api.Advice;
import io.github.nilometer.api.Spec;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user is told of a run's choices. */
public final class Findings {
    private final Set<String> assumptions = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    /** As text, since they are saved and restored far more often than they are read. */
    private final List<String> advised = new ArrayList<>();

    /** Takes advice that was followed. */
    void follow(Advice advice) {
        advice.specs().forEach(spec -> advised.add(spec.toString()));
        assumptions.addAll(advice.assumptions());
        notes.addAll(advice.notes());
    }

    /** Notes why a plugin's advice was not followed. */
    void leaveOut(Plugin<?> plugin, String reason) {
        note("The suggestion of the %s was left out: %s".formatted(plugin, reason));
    }

    /** Adds a sentence on what the run takes for granted. */
    public void assume(String sentence) {
        assumptions.add(sentence);
    }

    /** Adds a sentence on something else that the user should know. */
    public void note(String sentence) {
        notes.add(sentence);
    }

    /** Returns the assumptions, in the order in which they were made. */
    public List<String> assumptions() {
        return List.copyOf(assumptions);
    }

    /** Returns the notes. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the transforms and models that providers suggested. */
    public List<Spec> advised() {
        return advised.stream().map(Spec::parse).toList();
    }

    /** Writes them. */
    public void save(StateWriter out) throws IOException {
        out.writeTexts(assumptions());
        out.writeTexts(notes());
        out.writeTexts(advised);
    }

    /** Reads them. */
    public void restore(StateReader in) throws IOException {
        assumptions.addAll(in.readTexts());
        notes.addAll(in.readTexts());
        advised.addAll(in.readTexts());
    }
}
