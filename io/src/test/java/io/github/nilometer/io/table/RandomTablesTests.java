package io.github.nilometer.io.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomTablesTests {
    private static final int TRIES = 250;
    private static final List<byte[]> FORMS = forms();

    private static List<byte[]> forms() {
        try {
            String clean = "date,a,b\n2020-01-30,1234.5,-2\n2020-01-31,,3.25\n2020-02-01,7,4\n2020-02-02,8,5\n";
            return List.copyOf(Forms.of(clean).values());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = TRIES, seed = "622", shrinking = ShrinkingMode.OFF)
    void randomTablesInRandomDialectsReadBackEqual(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> names =
                new ArrayList<>(List.of("Zürich", "flow, net", "a;b", "x y", "say \"hi\"", "=1+1", "PM2.5"));
        Collections.shuffle(names, random);
        names = names.subList(0, 1 + random.nextInt(5));
        String timePattern =
                any(random, List.of("", "", "yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "d MMM yyyy", "dd.MM.yy"));
        DecimalFormat numbers = new DecimalFormat(
                any(random, List.of("0.00", "#,##0.00", "0.0000000E0", "0.00'%'", "'€'0.00", "0.00;(0.00)")),
                DecimalFormatSymbols.getInstance(
                        Locale.forLanguageTag(any(random, List.of("en", "de", "sv", "de-CH")))));
        String delimiter = any(random, List.of(",", ";", "\t", "|", " "));
        String marker = any(random, delimiter.equals(" ") ? List.of("NA", "-") : List.of("", "", "NA", "#N/A", "null"));
        LocalDate start = LocalDate.of(1990, 1, 1).plusDays(random.nextInt(10_000));
        List<List<Double>> expected = new ArrayList<>();
        List<List<String>> lines = new ArrayList<>();
        int rows = 32 + random.nextInt(random.nextInt(8) == 0 ? 400 : 20);
        for (int row = 0; row < rows; row++) {
            List<Double> values = new ArrayList<>();
            List<String> cells = new ArrayList<>();
            if (!timePattern.isEmpty()) {
                cells.add(
                        DateTimeFormatter.ofPattern(timePattern, Locale.ENGLISH).format(start.plusDays(row)));
            }
            while (values.size() < names.size()) {
                // Without times, an empty last row cannot be told from the file's end.
                boolean isMissing = random.nextInt(10) == 0 && row < rows - 1;
                BigDecimal value = BigDecimal.valueOf(random.nextInt(2_000_000) - 500_000, 2);
                values.add(isMissing ? Double.NaN : value.doubleValue());
                cells.add(
                        isMissing
                                ? marker
                                : numbers.format(value)
                                        .replace(
                                                numbers.getDecimalFormatSymbols()
                                                        .getExponentSeparator(),
                                                "E"));
            }
            expected.add(values);
            lines.add(cells);
        }
        if (!timePattern.isEmpty() && random.nextBoolean()) {
            Collections.reverse(lines);
        }
        List<String> header = new ArrayList<>(timePattern.isEmpty() ? List.of() : List.of("when"));
        header.addAll(names);
        lines.add(0, header);
        String text = any(random, List.of("", "", "# a comment\n", "Report for the board\n\n"))
                + write(lines, delimiter, random);
        Read read = Read.of(encode(text, random));
        assertEquals(names, read.series(), text);
        assertEquals(expected, read.values(), text);
        assertEquals(timePattern.isEmpty() ? null : start, read.dates().get(0).orElse(null), text);
    }

    private static String write(List<List<String>> lines, String delimiter, Random random) {
        // One column has no delimiter to show which signs in its header are none.
        String special = lines.get(0).size() == 1 ? ".*[\",; ].*" : ".*[\"" + delimiter + "].*";
        boolean quotesAll = random.nextInt(4) == 0;
        return lines.stream()
                .map(line -> line.stream()
                        .map(cell -> quotesAll || cell.matches(special) ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                        .collect(Collectors.joining(delimiter)))
                .collect(Collectors.joining("\n", "", "\n".repeat(random.nextInt(3))));
    }

    private static byte[] encode(String text, Random random) throws IOException {
        Charset charset = any(random, List.of(UTF_8, UTF_16, Charset.forName("windows-1252")));
        String ended = text.replace("\n", any(random, List.of("\n", "\r\n", "\r")));
        byte[] bytes =
                charset.newEncoder().canEncode(text) ? ended.getBytes(charset) : ("\uFEFF" + ended).getBytes(UTF_8);
        return random.nextInt(5) == 0 ? Read.gzip(bytes) : bytes;
    }

    @Property(tries = TRIES, seed = "715", shrinking = ShrinkingMode.OFF)
    void randomBytesAreReadOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = new byte[random.nextInt(300)];
        random.nextBytes(bytes);
        readOrRefuse(bytes);
    }

    @Property(tries = TRIES, seed = "861", shrinking = ShrinkingMode.OFF)
    void randomPiecesOfTablesAreReadOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> pieces = List.of(
                ",",
                ",",
                ";",
                "\t",
                " ",
                "\n",
                "\n",
                "\n",
                "\r",
                "\"",
                "#",
                "1",
                "2.5",
                "-",
                "NA",
                "time",
                "year",
                "month",
                "v",
                "2020-01-02",
                "1/2/03",
                "10:00",
                "Total",
                "sep=",
                "{\"",
                "\":",
                "}",
                "[",
                "\uFFFF",
                "---",
                "\0");
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(40)).forEach(unused -> text.append(any(random, pieces)));
        readOrRefuse(text.toString().getBytes(UTF_8));
    }

    @Property(tries = TRIES, seed = "1284", shrinking = ShrinkingMode.OFF)
    void cutAndDamagedFilesAreReadOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        // The last forms are JSON and xlsx.
        byte[] whole = any(random, random.nextInt(4) == 0 ? FORMS.subList(FORMS.size() - 5, FORMS.size()) : FORMS);
        boolean cuts = random.nextBoolean();
        byte[] bytes = Arrays.copyOf(whole, cuts ? random.nextInt(whole.length) : whole.length);
        if (!cuts) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        readOrRefuse(bytes);
    }

    /** Each reader must end in rows, or in a refusal of one clean line. Any other exception fails the test. */
    private static void readOrRefuse(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("random", ".csv"), bytes);
        List<Runnable> readers = List.of(
                () -> Read.of(bytes),
                () -> Read.of(bytes, "pivot", "2"),
                () -> {
                    Table table = TableFiles.relativeTo(Path.of("")).load(file.toString());
                    for (int row = 0; row < table.rows(); row++) {
                        table.number(row, table.columns().size() - 1);
                    }
                },
                () -> {
                    LiveReader reader = LiveReader.open(new ByteArrayInputStream(bytes), "in", ReadOptions.defaults());
                    for (var row = reader.next(); row.isPresent(); row = reader.next()) {
                        assertEquals(reader.series().size(), row.get().row().size());
                    }
                },
                () -> assertEquals(
                        1,
                        JsonRowParser.of(Read.options("columns", "a"))
                                .parse(new String(bytes, StandardCharsets.UTF_8))
                                .row()
                                .size()));
        try {
            for (Runnable reader : readers) {
                try {
                    reader.run();
                } catch (ConfigurationException refusal) {
                    assertTrue(refusal.getMessage().chars().noneMatch(Character::isISOControl), refusal.getMessage());
                }
            }
        } finally {
            Files.delete(file);
        }
    }
}
