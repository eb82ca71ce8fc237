package io.github.nilometer.io.result;

import com.google.common.base.CharMatcher;
import io.github.nilometer.io.safe.Figures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the keys' runs have to tell the user, with each note once and only the first few. */
public final class KeyNotes {
    private static final int MOST = 10;

    private final Map<String, Note> byShape = new LinkedHashMap<>();
    private boolean hasMore;

    private static final class Note {
        final String firstKey;
        final String text;
        long others;

        Note(String firstKey, String text) {
            this.firstKey = firstKey;
            this.text = text;
        }
    }

    /** Takes a key's sentences. */
    public void add(String key, List<String> notes) {
        for (String text : notes) {
            String shape = kind(text);
            Note known = byShape.get(shape);
            if (known != null) {
                known.others += known.firstKey.equals(key) ? 0 : 1;
            } else if (byShape.size() < MOST) {
                byShape.put(shape, new Note(key, text));
            } else {
                hasMore = true;
            }
        }
    }

    /** Returns a line for each kind of sentence, with the first key that had it and a count of the others. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Note note : byShape.values()) {
            lines.add("'" + note.firstKey + "'"
                    + (note.others == 0 ? "" : ", and likewise " + Figures.grouped(note.others) + " more") + ": "
                    + note.text);
        }
        if (hasMore) {
            lines.add("There are more, which --format json lists for each key.");
        }
        return lines;
    }

    /** Returns a sentence without its figures. Those that differ only in a line or a time are of one kind. */
    public static String kind(String sentence) {
        return CharMatcher.anyOf("0123456789,.").removeFrom(sentence);
    }
}
