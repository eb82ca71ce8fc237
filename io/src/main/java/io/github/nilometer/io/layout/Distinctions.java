package io.github.nilometer.io.layout;

import com.google.common.hash.Hashing;
import com.google.common.primitives.ImmutableLongArray;
import io.github.nilometer.io.source.Line;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds which columns tell rows apart. It keeps a hash of each cell. */
public final class Distinctions {
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final Map<Integer, ImmutableLongArray.Builder> hashes = new HashMap<>();
    private int rows;

    /** Prepares to follow these columns. */
    public Distinctions(Collection<Integer> columns) {
        columns.forEach(column -> hashes.put(column, ImmutableLongArray.builder()));
    }

    /** Takes a row. */
    public void add(Line row) {
        rows++;
        hashes.forEach((column, cells) -> cells.add(Hashing.murmur3_128()
                .hashUnencodedChars(CharBuffer.wrap(row.chars(), row.from(column), row.to(column) - row.from(column)))
                .asLong()));
    }

    /** Returns the number of rows taken. */
    public int rows() {
        return rows;
    }

    /** Returns how many different rows there are if only these columns count. */
    public int count(Collection<Integer> columns) {
        long[] joint = new long[rows];
        hashes.forEach((column, builder) -> {
            ImmutableLongArray cells = builder.build();
            for (int row = 0; row < rows && columns.contains(column); row++) {
                joint[row] = (Long.rotateLeft(joint[row], 29) ^ cells.get(row)) * MULTIPLIER;
            }
        });
        Arrays.sort(joint);
        int count = 0;
        for (int row = 0; row < rows; row++) {
            count += row == 0 || joint[row] != joint[row - 1] ? 1 : 0;
        }
        return count;
    }

    /**
     * Returns the candidates that are needed, beside some given columns, to tell as many rows apart as they all do. Of
     * two that do the same work, the one with fewer values stays, or else the one further left.
     */
    public List<Integer> needed(List<Integer> candidates, List<Integer> given) {
        List<Integer> kept = new ArrayList<>(candidates);
        kept.addAll(given);
        int most = count(kept);
        Map<Integer, Integer> values = new HashMap<>();
        candidates.forEach(column -> values.put(column, count(List.of(column))));
        List<Integer> inTurn = new ArrayList<>(candidates);
        inTurn.sort(Comparator.<Integer>comparingInt(column -> values.getOrDefault(column, 0))
                .thenComparingInt(column -> column)
                .reversed());
        for (Integer column : inTurn) {
            kept.remove(column);
            if (count(kept) < most) {
                kept.add(column);
            }
        }
        return candidates.stream().filter(kept::contains).sorted().toList();
    }
}
