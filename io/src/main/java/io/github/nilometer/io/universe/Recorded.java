package io.github.nilometer.io.universe;

import java.util.List;

/** What a JSON result says of how its settings were chosen. A run that repeats it has no survey to say so again. */
record Recorded(List<String> assumptions, List<String> notes) {
    static final Recorded NOTHING = new Recorded(List.of(), List.of());
}
