package io.github.nilometer.api;

import java.util.List;
import java.util.stream.Stream;

/** What a provider adds to a preset after a look at the data, and what it tells the user about that. Immutable. */
public final class Advice {
    private static final Advice NONE = new Advice(List.of(), List.of(), List.of());

    private final List<Spec> specs;
    private final List<String> assumptions;
    private final List<String> notes;

    private Advice(List<Spec> specs, List<String> assumptions, List<String> notes) {
        this.specs = specs;
        this.assumptions = assumptions;
        this.notes = notes;
    }

    /** Returns advice that adds nothing. */
    public static Advice none() {
        return NONE;
    }

    /** Returns advice that adds these specs. */
    public static Advice of(List<Spec> specs) {
        return new Advice(List.copyOf(specs), List.of(), List.of());
    }

    /** Returns a copy that also adds this spec. */
    public Advice suggest(Spec spec) {
        return new Advice(plus(specs, spec), assumptions, notes);
    }

    /** Returns a copy with a sentence on what the specs assume, such as "requests has a daily cycle." */
    public Advice assume(String sentence) {
        return new Advice(specs, plus(assumptions, sentence), notes);
    }

    /** Returns a copy with a sentence on something that was suspected but not assumed, and what the user can do. */
    public Advice note(String sentence) {
        return new Advice(specs, assumptions, plus(notes, sentence));
    }

    private static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    /** Returns the specs, in order. */
    public List<Spec> specs() {
        return specs;
    }

    /** Returns the assumptions. */
    public List<String> assumptions() {
        return assumptions;
    }

    /** Returns the notes. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public String toString() {
        return "Advice[specs=%s, assumptions=%s, notes=%s]".formatted(specs, assumptions, notes);
    }
}
