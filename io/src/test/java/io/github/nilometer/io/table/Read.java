package io.github.nilometer.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.engine.Row;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.function.Executable;

/** All that a table gives, held so that tests can compare it. */
record Read(
        List<String> series,
        String time,
        List<List<Double>> values,
        List<String> labels,
        List<Optional<LocalDate>> dates,
        String said) {

    /** Reads text, with options as keys and values in turn. */
    static Read of(String text, String... options) {
        return of(text.getBytes(UTF_8), options);
    }

    static Read of(byte[] bytes, String... options) {
        try (SeriesTable table = SeriesTable.read(new ByteArrayInputStream(bytes), "in.csv", options(options))) {
            return of(table);
        }
    }

    static Read of(SeriesTable table) {
        List<List<Double>> values = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        List<Optional<LocalDate>> dates = new ArrayList<>();
        for (Row row : table) {
            labels.add(table.label(values.size()).orElse(""));
            values.add(values(row));
            dates.add(row.date());
        }
        String said = table.description() + "\n" + String.join("\n", table.notes());
        return new Read(table.series(), table.timeColumn().orElse(""), values, labels, dates, said);
    }

    /** Returns a header, and a line for each number from 0. */
    static String lines(String header, int count, IntFunction<String> line) {
        return IntStream.range(0, count)
                .mapToObj(line)
                .collect(Collectors.joining("\n", header.isEmpty() ? "" : header + "\n", "\n"));
    }

    static ReadOptions options(String... pairs) {
        ReadOptions options = ReadOptions.defaults();
        for (int i = 0; i < pairs.length; i += 2) {
            options = options.with(pairs[i], pairs[i + 1]);
        }
        return options;
    }

    static List<Double> values(Row row) {
        return IntStream.range(0, row.size() + row.exogenousSize())
                .mapToObj(i -> i < row.size() ? row.value(i) : row.exogenous(i - row.size()))
                .toList();
    }

    List<Double> column(int index) {
        return values.stream().map(row -> row.get(index)).toList();
    }

    void assertSays(String... parts) {
        assertHas(said, parts);
    }

    static void assertRefused(Executable reading, String... parts) {
        assertHas(assertThrows(ConfigurationException.class, reading).getMessage(), parts);
    }

    static void assertHas(String message, String... parts) {
        for (String part : parts) {
            assertTrue(message.contains(part), () -> "Expected " + part + " in: " + message);
        }
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(bytes);
        }
        return packed.toByteArray();
    }
}
