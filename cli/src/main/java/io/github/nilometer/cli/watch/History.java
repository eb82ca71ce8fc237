package io.github.nilometer.cli.watch;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.io.table.LiveReader;
import io.github.nilometer.io.table.ReadOptions;
import io.github.nilometer.io.table.SeriesTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code --history}: the rows that came before the stream, read with the stream's own columns. */
final class History implements AutoCloseable {
    static final Flag FILE = Flag.of(
            "history",
            "FILE",
            "Rows that came before the stream, from which it learns cycles and the like. They raise no alert.");

    private final Console console;
    private final @Nullable SeriesTable whole;
    private final @Nullable KeyedTable keyed;
    private final Set<String> keys;

    /** Reads the file, if there is one. */
    History(Optional<Path> file, ReadOptions given, LiveReader reader, Console console) {
        this.console = console;
        ReadOptions options = (reader.exogenous().isEmpty() ? given : given.with("exogenous", reader.exogenous()))
                .with("columns", reader.series());
        whole = file.isPresent() && !given.hasKeys() ? SeriesTable.read(file.get(), options) : null;
        keyed = file.isPresent() && given.hasKeys() ? KeyedTable.read(file.get(), options) : null;
        keys = keyed == null ? Set.of() : Set.copyOf(keyed.keys());
        if (whole != null) {
            console.note(whole.description());
            whole.notes().forEach(console::note);
        } else if (keyed != null) {
            console.note(keyed.description());
        }
    }

    /** Gives a builder a key's history, if it has one. The rows are read only if the key starts afresh. */
    DetectorBuilder addTo(DetectorBuilder builder, String key) {
        if (whole != null) {
            return builder.history(whole);
        }
        Supplier<List<Row>> rows = Suppliers.memoize(() -> rowsOf(key));
        return keys.contains(key) && !key.isEmpty()
                ? builder.history(() -> rows.get().iterator())
                : builder;
    }

    private List<Row> rowsOf(String key) {
        try (SeriesTable table = requireNonNull(keyed).open(key)) {
            return ImmutableList.copyOf(table);
        } catch (ConfigurationException unreadable) {
            console.note("Key '" + key + "' starts without its history. " + unreadable.getMessage());
            return List.of();
        }
    }

    @Override
    public void close() {
        if (whole != null) {
            whole.close();
        }
        if (keyed != null) {
            keyed.close();
        }
    }
}
