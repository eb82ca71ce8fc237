package io.github.nilometer.io.safe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SafeOutputTests {
    @TempDir
    private Path folder;

    private static void write(Path target, String text) throws IOException {
        try (OutputFile file = OutputFile.create(target, List.of())) {
            file.writer().write(text);
            file.commit();
        }
    }

    private static String refusal(Path target, Path... inputs) {
        return assertThrows(ConfigurationException.class, () -> OutputFile.create(target, List.of(inputs)))
                .getMessage();
    }

    @Test
    void textCannotSteerATerminal() {
        assertEquals("é\\x1b[2J\\x0a\\x9b\\u202e卞", SafeText.forTerminal("é\33[2J\n\233" + (char) 0x202E + "卞"));
    }

    @Test
    void cellsCannotBecomeFormulas() {
        assertEquals(
                List.of(
                        "'=1+1",
                        "' @A1",
                        "'-2+3",
                        "-2.5e3",
                        "\\x09=1",
                        "\"a;=1\"",
                        "\"'+\"\"x\"\",y\"",
                        "2020-01-01",
                        ""),
                Stream.of("=1+1", " @A1", "-2+3", "-2.5e3", "\t=1", "a;=1", "+\"x\",y", "2020-01-01", "")
                        .map(SafeText::csvCell)
                        .toList());
    }

    @Test
    void onlyACompleteResultReplacesAFile() throws IOException {
        Path target = Files.writeString(folder.resolve("out"), "old");
        try (OutputFile file = OutputFile.create(target, List.of())) {
            file.writer().write(new char[200_000]);
            assertEquals("old", Files.readString(target));
        }
        assertEquals("old", Files.readString(target));
        write(target, "né");
        assertEquals("né", Files.readString(target));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(target), files.toList());
        }
    }

    @Test
    void refusesWhatCannotBeWritten() {
        assertTrue(refusal(folder).contains("folder"));
        assertTrue(refusal(folder.resolve("absent").resolve("out")).contains("folder does not exist"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void refusesAnInputUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "data");
        Path soft = Files.createSymbolicLink(folder.resolve("soft"), input);
        Path hard = Files.createLink(folder.resolve("hard"), input);
        for (Path target : List.of(input, folder.resolve("./in.csv"), soft, hard)) {
            assertTrue(refusal(target, folder.resolve("absent"), input).contains("also an input"));
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        write(Files.createSymbolicLink(folder.resolve("link"), Path.of("real")), "new");
        assertEquals("new", Files.readString(real));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void writesIntoANamedPipe() throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        Process reader = new ProcessBuilder("cat", pipe.toString()).start();
        write(pipe, "through");
        assertFalse(Files.isRegularFile(pipe));
        assertEquals("through", new String(reader.getInputStream().readAllBytes(), UTF_8));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void sharesStandardOutputThatIsRedirectedToAFile() throws IOException, InterruptedException {
        Path redirected = folder.resolve("redirected");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), ToStandardOutput.class.getName())
                .redirectOutput(redirected.toFile())
                .start()
                .waitFor();
        assertEquals("before result after", Files.readString(redirected));
    }

    static final class ToStandardOutput {
        private ToStandardOutput() {}

        public static void main(String[] arguments) throws IOException {
            System.out.print("before ");
            write(Path.of("/dev/stdout"), "result");
            System.out.print(" after");
        }
    }
}
