package io.github.nilometer.io.result;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.io.safe.Figures;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "1151.26, 89, 1151",
        "100000004.087, 1, 100000004.09",
        "5.0123e-9, 1e-9, 5.01e-9",
        "5.0123e9, 1e9, 5.01e9",
        "-0.00001, 1, 0",
        "-0.123, 1, -0.12",
        "12.5, NaN, 12.5",
        "0.1, 1e-300, 0.1",
        "NaN, 1, -"
    })
    void aValueKeepsTheDigitsThatItsSpreadMakesWorthReading(double value, double spread, String expected) {
        assertEquals(expected, Figures.beside(value, spread));
    }

    @Test
    void aChanceIsNeverCertain() {
        assertEquals(
                List.of(">0.99", "0.60", "<0.01"), List.of(Figures.chance(1), Figures.chance(0.6), Figures.chance(0)));
    }

    @Test
    void columnsLineUpAndEmptyOnesGo() throws IOException {
        TextTable table = new TextTable();
        table.heading(List.of("name", "unused", "n"));
        table.row(List.of("流量計", "", Figures.grouped(1_234_567)));
        StringWriter out = new StringWriter();

        table.write(out);

        assertEquals("  name    n\n  流量計  1,234,567\n", out.toString());
    }
}
