package io.github.nilometer.integration.streams;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.integration.Cli;
import io.github.nilometer.integration.Outcome;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a stream is cut, replayed or overlapped, the lines are those of an unbroken run. */
class ResumeTest {
    /** Within the warm-up and at its end, around both changes, and before their confirmation. */
    private static final int[] CUTS = {0, 1, 7, 19, 20, 21, 49, 50, 51, 52, 53, 54, 56, 70, 71, 72, 101, 102, 130};

    @TempDir
    Path folder;

    private Path state() {
        return folder.resolve("state");
    }

    private void assertSameInPieces(Lines stream, IntUnaryOperator startOfPiece, Object... options) {
        String unbroken = stream.watch(Stream.of(options)
                        .filter(word -> !word.equals("--replay"))
                        .toList())
                .succeeded()
                .out();
        StringBuilder lines = new StringBuilder();
        int from = 0;
        for (int cut : CUTS) {
            lines.append(stream.piece(startOfPiece.applyAsInt(from), cut, state(), options));
            from = cut;
        }
        assertFalse(unbroken.isEmpty());
        assertEquals(unbroken, lines.toString());
    }

    @ParameterizedTest
    @MethodSource("io.github.nilometer.integration.streams.Universes#ids")
    void everyModelResumesWhileLearning(String id) {
        List<String> options = Universes.options(id);
        assertSameInPieces(Universes.streamFor(options, 130), from -> from, options, "--prune", "top:keep=20");
    }

    static Stream<Named<Lines>> timedStreams() {
        Lines bad = Lines.yearly(130);
        Lines badJson = Lines.of("", 130, (row, value) -> "{\"time\": " + row + ", \"level\": " + value + "}");
        for (int row : new int[] {7, 48, 49, 70, 71}) {
            bad.rows().set(row, row == 49 ? "1049,abc" : "garbage");
            badJson.rows().set(row, row == 49 ? "{\"level\": 20}" : "{\"time\": ");
        }
        bad.rows().set(21, "1021,");
        badJson.rows().set(21, "{\"time\": 21}");
        return Stream.of(
                Named.of("years", Lines.yearly(130)),
                Named.of("bad lines", bad),
                Named.of("bad JSON Lines", badJson),
                Named.of(
                        "repeated dates",
                        Lines.of("date,level", 130, (row, value) -> LocalDate.ofEpochDay(row / 6) + "," + value)));
    }

    @ParameterizedTest
    @MethodSource("timedStreams")
    void piecesContinue(Lines stream) {
        assertSameInPieces(stream, from -> from);
    }

    @ParameterizedTest
    @MethodSource("timedStreams")
    void piecesReplayFromTheStart(Lines stream) {
        assertSameInPieces(stream, from -> 0);
    }

    @ParameterizedTest
    @MethodSource("timedStreams")
    void piecesOverlap(Lines stream) {
        assertSameInPieces(stream, from -> Math.max(0, from - 4));
    }

    @Test
    void aReplayPassesTimesThatGoBack() {
        Lines stream = Lines.of("time,level", 130, (row, value) -> (row == 30 ? 9999 : row % 60) + "," + value);
        assertSameInPieces(stream, from -> 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 395, 400})
    void oneTimeMayHaveHundredsOfRows(int start) {
        Lines stream = Lines.of("date,level", 480, (row, value) -> "2020-01-01," + value);
        assertEquals(stream.watch().out(), stream.piece(0, 400, state()) + stream.piece(start, 480, state()));
    }

    @Test
    void withoutTimesTheInputContinues() {
        assertSameInPieces(Lines.of("", 130, (row, value) -> value.toString()), from -> from);
    }

    @Test
    void withoutTimesAFlagSaysThatItReplays() {
        assertSameInPieces(Lines.of("level", 130, (row, value) -> value.toString()), from -> 0, "--replay");
    }

    @Test
    void aFlagSaysThatOldTimesAreNewRows() {
        Lines stream = Lines.of("time,level", 130, (row, value) -> row % 60 + "," + value);
        assertEquals(stream.watch().out(), stream.piece(0, 60, state()) + stream.piece(60, 130, state(), "--continue"));
    }

    @Test
    void skippedRowsAreCounted() {
        Lines stream = Lines.yearly(130);
        stream.piece(0, 80, state());
        Outcome again = stream.watch("--state", state());
        assertEquals(List.of(100L), Lines.indices(again));
        assertTrue(again.err().contains("Skipped 80 rows") && again.err().contains("1079"), again.err());
    }

    /** Row 51 reads "1051,26.…", and the input ends after so many of its characters. */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 5, 6})
    void aHalfWrittenLastLineGivesWayToTheWholeOne(int length) {
        Lines stream = Lines.yearly(130);
        String torn = stream.text(0, 51) + stream.rows().get(51).substring(0, length);
        for (int start : new int[] {0, 51}) {
            Path state = folder.resolve("from-" + start);
            String first = Cli.pipe(torn, "watch", "--strict", "--state", state)
                    .succeeded()
                    .out();
            assertEquals(stream.watch().out(), first + stream.piece(start, 130, state));
        }
    }

    @Test
    void aWholeLastLineWithoutALineEndIsNotLost() {
        Lines stream = Lines.yearly(130);
        StringBuilder lines = new StringBuilder();
        for (int cut = 1; cut < CUTS.length; cut++) {
            String piece = stream.text(CUTS[cut - 1], CUTS[cut]).stripTrailing();
            lines.append(
                    Cli.pipe(piece, "watch", "--state", state()).succeeded().out());
        }
        assertEquals(stream.watch().out(), lines.toString());
    }
}
