package io.github.nilometer.cli.simulate;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.engine.Simulation;
import io.github.nilometer.engine.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says where each segment ends and which model it follows: as the flags ask, or else by chance. */
final class Schedule {
    static final Option<Integer> ROWS =
            Option.ofInt("rows", "The rows to draw.").atLeast(1).withDefault(1000);
    static final Flag CHANGES = Flag.of(
            "changes",
            "INDEX,...|none",
            "The first row of each new segment, from 0. By default the hazard draws them.");
    static final Option<Integer> EVERY = Option.ofInt("every", "Start a new segment after every so many rows.")
            .atLeast(1)
            .optional("as the hazard draws");
    static final Flag SEGMENT = Flag.of(
                    "segment",
                    "MODEL",
                    "The next segment's model, by name; the list starts again when it runs out. By default, given models take turns at given changes, and otherwise the prior draws them.")
            .repeatable();

    /** A segment, whose end is exclusive. */
    record Stretch(long start, long end, String model) {}

    private final Simulation simulation;
    private final int rows;
    private final Optional<List<Integer>> changes;
    private final Optional<Integer> every;
    private final List<String> turns;
    private int count;
    private long start;

    /** Checks the flags. A preset's models have no order that means anything, so only named ones take turns. */
    Schedule(Arguments arguments, Simulation simulation, boolean modelsAreNamed, Optional<Integer> givenRows) {
        this.simulation = simulation;
        boolean stated = !arguments.all(ROWS.key()).isEmpty();
        rows = givenRows.filter(known -> !stated).or(() -> arguments.get(ROWS)).orElseThrow();
        if (rows > givenRows.orElse(rows)) {
            throw new ConfigurationException(
                    "--rows asks for %s, but --given has %s. Ask for fewer, or leave --rows out."
                            .formatted(rows, givenRows.get()));
        }
        every = arguments.get(EVERY);
        changes = arguments.text(CHANGES).map(text -> indices(text, rows));
        List<String> timings = List.of(CHANGES.key(), EVERY.key(), Setting.HAZARD.key()).stream()
                .filter(key -> !arguments.all(key).isEmpty())
                .toList();
        if (timings.size() > 1) {
            throw new ConfigurationException("--%s and --%s both say when segments end. Leave one out."
                    .formatted(timings.get(0), timings.get(1)));
        }
        List<String> listed = arguments.all(SEGMENT.key());
        checkListed(listed);
        boolean takeTurns = listed.isEmpty() && modelsAreNamed && (changes.isPresent() || every.isPresent());
        turns = takeTurns ? simulation.models() : listed;
    }

    private static List<Integer> indices(String text, int rows) {
        List<Integer> indices = new ArrayList<>();
        for (String part : text.equals("none") ? new String[0] : text.split("[,/]", -1)) {
            if (!part.strip().matches("[0-9]{1,10}")) {
                throw new ConfigurationException(
                        "--changes cannot be '%s'. It takes row indices, as in 150,300, or none.".formatted(text));
            }
            long index = Long.parseLong(part.strip());
            if (index < 1 || index >= rows) {
                throw new ConfigurationException(
                        "--changes has %s, but a change must come after row 0 and before the end at %s. Move it, or set --rows."
                                .formatted(index, rows));
            }
            if (!indices.isEmpty() && index <= indices.get(indices.size() - 1)) {
                throw new ConfigurationException("--changes has %s after %s. List them in rising order."
                        .formatted(index, indices.get(indices.size() - 1)));
            }
            indices.add((int) index);
        }
        return indices;
    }

    private void checkListed(List<String> listed) {
        for (String name : listed) {
            if (!simulation.models().contains(name)) {
                throw new ConfigurationException("--segment cannot be '%s'. It takes one of the models: %s."
                        .formatted(name, String.join("; ", simulation.models())));
            }
        }
        if (changes.isPresent() && listed.size() > changes.get().size() + 1) {
            throw new ConfigurationException(
                    "--segment is given %s times, but --changes makes room for %s. Add a change, or leave a model out."
                            .formatted(listed.size(), changes.get().size() + 1));
        }
    }

    int rows() {
        return rows;
    }

    boolean hasNext() {
        return start < rows;
    }

    Stretch next() {
        long end;
        if (changes.isPresent()) {
            end = count < changes.get().size() ? changes.get().get(count) : rows;
        } else {
            end = Math.min(rows, start + (every.isPresent() ? every.get() : simulation.drawLength(rows - start)));
        }
        Stretch stretch =
                new Stretch(start, end, turns.isEmpty() ? simulation.drawModel() : turns.get(count % turns.size()));
        start = end;
        count++;
        return stretch;
    }
}
