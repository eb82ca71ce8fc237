package io.github.nilometer.io.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.nilometer.api.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Three tables in every form, each compared with a plain split of the clean CSV. */
class FormsTests {
    @TestFactory
    Stream<DynamicTest> nile() throws IOException {
        String clean = Files.readString(Path.of(System.getProperty("nilometer.root"), "examples", "nile.csv"));
        return seriesInEveryForm(clean, false);
    }

    @TestFactory
    Stream<DynamicTest> datedSeriesWithGaps() throws IOException {
        StringBuilder clean = new StringBuilder("date,Zürich,Genève,flow\n");
        for (int day = 0; day < 45; day++) {
            String values = (day % 7 == 0 ? "" : (1200 + 37 * day % 101) + ".25") + "," + (day % 5 - 3) + ".5,"
                    + (day % 4 == 1 ? "" : String.valueOf(day * day % 17));
            clean.append(LocalDate.of(2020, 1, 1).plusDays(day) + "," + (day == 20 ? ",," : values) + "\n");
        }
        return seriesInEveryForm(clean.toString(), true);
    }

    private static Stream<DynamicTest> seriesInEveryForm(String clean, boolean isDated) throws IOException {
        List<String[]> cells = clean.lines().map(line -> line.split(",", -1)).toList();
        List<String[]> rows = cells.subList(1, cells.size());
        List<List<Double>> values = rows.stream()
                .map(row -> Arrays.stream(row).skip(1).map(FormsTests::number).toList())
                .toList();
        return Forms.of(clean).entrySet().stream()
                .map(form -> dynamicTest(form.getKey(), () -> {
                    Read read = Read.of(form.getValue());
                    assertEquals(Arrays.stream(cells.get(0)).skip(1).toList(), read.series(), form.getKey());
                    assertEquals(cells.get(0)[0], read.time(), form.getKey());
                    assertEquals(values, read.values(), form.getKey());
                    assertEquals(rows.stream().map(row -> row[0]).toList(), read.labels(), form.getKey());
                    assertEquals(
                            rows.stream()
                                    .map(row -> Optional.of(
                                            isDated
                                                    ? LocalDate.parse(row[0])
                                                    : LocalDate.of(Integer.parseInt(row[0]), 1, 1)))
                                    .toList(),
                            read.dates(),
                            form.getKey());
                }));
    }

    @TestFactory
    Stream<DynamicTest> coordinates(@TempDir Path folder) throws IOException {
        String clean = """
                site,latitude,longitude
                Zürich,47.377,8.54
                Lerwick,60.139,-1.183
                Quito,-0.18,-78.468
                Roda,30.007,31.225
                Perth,-31.952,115.861
                """;
        List<String[]> rows =
                clean.lines().skip(1).map(line -> line.split(",", -1)).toList();
        return Forms.of(clean).entrySet().stream()
                .map(form -> dynamicTest(form.getKey(), () -> {
                    Files.write(folder.resolve("sites"), form.getValue());
                    Table table = TableFiles.relativeTo(folder).load("sites");
                    assertEquals(List.of("site", "latitude", "longitude"), table.columns(), form.getKey());
                    assertEquals(rows.size(), table.rows(), form.getKey());
                    for (int row = 0; row < rows.size(); row++) {
                        assertEquals(rows.get(row)[0], table.text(row, 0), form.getKey());
                        assertEquals(number(rows.get(row)[1]), table.number(row, 1), form.getKey());
                        assertEquals(number(rows.get(row)[2]), table.number(row, 2), form.getKey());
                    }
                }));
    }

    static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
