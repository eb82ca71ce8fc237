package io.github.nilometer.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.nilometer.engine.Row;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesTableTests {
    @TempDir
    private Path folder;

    @Test
    void describesWhatItRead() {
        byte[] bytes = "Title\n\nyear;v;z\n2004;;9\n2003;;8\n2002;2,5;7\n2001;;6\n".getBytes(UTF_8);
        try (SeriesTable table =
                SeriesTable.read(new ByteArrayInputStream(bytes), "in", Read.options("exogenous", "z"))) {
            assertEquals(
                    "Read 4 rows from in (semicolon-separated, decimal comma): time 'year'; series 'v'; exogenous 'z';"
                            + " 3 missing cells.",
                    table.description());
            assertEquals(2, table.trailingEmptyRows());
            assertEquals(List.of("z"), table.exogenous());
            assertEquals("in, line 6", table.place(1));
            // From sha256sum.
            assertEquals("256dc39607e3b67c3ba34132f72f721cbf4fc9e82d985d8dcc6c67dc76650d3f", table.sha256());
        }
    }

    /** More rows than the heap could hold, newest first, with the library for JSON out of reach. */
    @Test
    void streamsALargeFileInASmallHeapAndLeavesNothingBehind() throws IOException, InterruptedException {
        Path file = folder.resolve("large.csv");
        try (BufferedWriter text = Files.newBufferedWriter(file)) {
            text.write("index,v\n");
            for (int row = LargeFile.ROWS - 1; row >= 0; row--) {
                text.write(row + "," + row % 1000 + ".5\n");
            }
        }
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        List<String> classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("jackson"))
                .toList();
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx24m",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        String.join(File.pathSeparator, classPath),
                        LargeFile.class.getName())
                .redirectInput(file.toFile())
                .redirectErrorStream(true)
                .start();
        assertEquals(
                "0 wrong; 123456 at in, line 1376545",
                new String(process.getInputStream().readAllBytes(), UTF_8).strip());
        assertEquals(0, process.waitFor());
        try (Stream<Path> left = Files.list(temporary)) {
            assertFalse(left.findAny().isPresent());
        }
    }

    @Test
    void readsAPipeThatHasAName() throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        assumeTrue(Files.exists(Path.of("/bin/sh")), "Needs a Unix shell.");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        Process writer = new ProcessBuilder("/bin/sh", "-c", "printf 'v\\n1\\n2\\n' > \"$0\"", pipe.toString()).start();
        try (SeriesTable table = SeriesTable.read(pipe, ReadOptions.defaults())) {
            assertEquals(List.of(1.0, 2.0), Read.of(table).column(0));
            assertEquals(Optional.empty(), table.label(0));
        }
        assertEquals(0, writer.waitFor());
    }

    static final class LargeFile {
        static final int ROWS = 1_500_000;

        private LargeFile() {}

        public static void main(String[] arguments) {
            try (SeriesTable table = SeriesTable.read(System.in, "in", ReadOptions.defaults())) {
                long wrong = 2L * ROWS;
                for (int pass = 0; pass < 2; pass++) {
                    int index = 0;
                    for (Row row : table) {
                        wrong -= row.value(0) == index++ % 1000 + 0.5 ? 1 : 0;
                    }
                }
                System.out.println(
                        wrong + " wrong; " + table.label(123_456).orElseThrow() + " at " + table.place(123_456));
            }
        }
    }
}
