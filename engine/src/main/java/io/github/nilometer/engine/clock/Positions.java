package io.github.nilometer.engine.clock;

import io.github.nilometer.api.data.RowPosition;
import io.github.nilometer.api.data.RowTime;
import io.github.nilometer.engine.state.StateReader;
import io.github.nilometer.engine.state.StateWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Saves positions column by column. Regular rows then take a few bytes in all. */
public final class Positions {
    private static final int ABSENT = 1;
    private static final int TIMED = 2;
    private static final RowTime NO_TIME = new RowTime(0, 0, 0);

    private Positions() {}

    /** Writes their number, and then each part as a progression. */
    public static void write(StateWriter out, List<RowPosition> positions) throws IOException {
        long[][] parts = new long[6][positions.size()];
        for (int row = 0; row < positions.size(); row++) {
            RowPosition position = positions.get(row);
            RowTime time = Objects.requireNonNullElse(position.time(), NO_TIME);
            parts[0][row] = position.step();
            parts[1][row] = position.index();
            parts[2][row] = (position.isAbsent() ? ABSENT : 0) | (position.time() == null ? 0 : TIMED);
            parts[3][row] = time.epochSecond();
            parts[4][row] = time.nano();
            parts[5][row] = time.offsetSeconds();
        }
        out.writeInt(positions.size());
        for (long[] part : parts) {
            Progressions.write(out, part);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static List<RowPosition> read(StateReader in) throws IOException {
        int count = in.readInt();
        long[][] parts = new long[6][];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = Progressions.read(in, count);
        }
        List<RowPosition> positions = new ArrayList<>(count);
        for (int row = 0; row < count; row++) {
            RowTime time = (parts[2][row] & TIMED) == 0
                    ? null
                    : new RowTime(parts[3][row], (int) parts[4][row], (int) parts[5][row]);
            positions.add(new RowPosition(parts[0][row], parts[1][row], (parts[2][row] & ABSENT) != 0, time));
        }
        return positions;
    }
}
