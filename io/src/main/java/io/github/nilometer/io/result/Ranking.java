package io.github.nilometer.io.result;

import com.google.common.collect.Iterables;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.io.universe.UniverseFile;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** The changes of all keys by rank, and the keys that could not be run. It keeps only the leading changes. */
public final class Ranking {
    static final int MOST_KEPT = 1000;
    private static final int MOST_SHOWN = 50;
    private static final int MOST_SKIPPED_SHOWN = 20;

    private final KeyedTable table;
    private final TreeSet<Finding> leading = new TreeSet<>(Finding.RANK);
    private final Map<String, String> skipped = new LinkedHashMap<>();
    private final KeyNotes assumptions = new KeyNotes();
    private final KeyNotes warnings = new KeyNotes();
    private final KeyNotes notes = new KeyNotes();
    private final List<String> failingKeys = new ArrayList<>();
    private Optional<BuildCheck> check = Optional.empty();
    private String timeName = "";
    private String tagName = "";
    private long keys;
    private long changedKeys;
    private long events;
    private long changes;
    private long failures;

    /** Starts with no key. */
    public Ranking(KeyedTable table) {
        this.table = table;
    }

    /** Takes a key that was run. */
    public void add(KeyFindings found) {
        keys++;
        changedKeys += found.changes() > 0 ? 1 : 0;
        events += found.events();
        changes += found.changes();
        warnings.add(found.key(), found.warnings());
        failures += found.failures();
        if (found.failures() > 0) {
            failingKeys.add(found.key());
        }
        check = check.or(found::check);
        timeName = timeName.isEmpty() ? found.timeName() : timeName;
        tagName = tagName.isEmpty() ? found.tagName() : tagName;
        assumptions.add(found.key(), found.assumptions());
        notes.add(
                found.key(),
                found.notes().stream()
                        .filter(note -> !table.notes().contains(note))
                        .toList());
        leading.addAll(found.leading());
        while (leading.size() > MOST_KEPT) {
            leading.pollLast();
        }
    }

    /** Takes a key that could not be run. */
    public void skip(String key, String reason) {
        skipped.put(key, reason);
    }

    /** Returns why each key that was not run was not. */
    public Map<String, String> skipped() {
        return Collections.unmodifiableMap(skipped);
    }

    /** Returns the leading changes, the highest ranked first. */
    public List<Finding> leading() {
        return List.copyOf(leading);
    }

    /** Returns what the keys' runs assumed, with each kind of sentence once. */
    public List<String> assumptions() {
        return assumptions.lines();
    }

    /** Returns the keys' notes in the same way. */
    public List<String> notes() {
        return notes.lines();
    }

    /** Returns the warnings of their self-checks in the same way. */
    public List<String> warnings() {
        return warnings.lines();
    }

    /** Returns the number of all findings, in which an episode counts once. */
    public long events() {
        return events;
    }

    /** Returns whether any change fails the check. */
    public boolean hasFailed() {
        return failures > 0;
    }

    /** Returns the check's verdict in a sentence, if there is a check. */
    public Optional<String> verdict() {
        return check.map(rule -> rule.verdict(failures));
    }

    /** Returns the finding in a sentence. */
    public String headline() {
        String all = Figures.count(keys, table.keyName().endsWith("series") ? "series" : "key");
        return (changes == 0
                        ? "No change in "
                        : Figures.count(changes, "change") + " in " + Figures.grouped(changedKeys) + " of ")
                + all + "."
                + (skipped.isEmpty() ? "" : " " + Figures.grouped(skipped.size()) + " more could not be run.");
    }

    /** Writes the result for people, in plain text or in Markdown. */
    public void write(Writer out, boolean isMarkdown) throws IOException {
        Page page = new Page(out, isMarkdown);
        page.headline(headline());
        if (check.isPresent()) {
            page.line(check.get().verdict(failures));
        }
        if (changes > 0) {
            TextTable lines = Finding.table(table.keyName(), timeName, tagName);
            leading.stream().limit(MOST_SHOWN).forEach(finding -> finding.addTo(lines));
            if (events > MOST_SHOWN) {
                lines.remark(Page.more(events - MOST_SHOWN, "csv"));
            }
            page.section("Changes, the largest beside its noise first", lines);
        }
        page.list("Assumed", assumptions());
        page.list("Self-check", warnings());
        if (!skipped.isEmpty()) {
            TextTable lines = new TextTable();
            lines.heading(List.of(table.keyName(), "why"));
            skipped.entrySet().stream()
                    .limit(MOST_SKIPPED_SHOWN)
                    .forEach(key -> lines.row(List.of(key.getKey(), key.getValue())));
            if (skipped.size() > MOST_SKIPPED_SHOWN) {
                lines.remark(Page.more(skipped.size() - MOST_SKIPPED_SHOWN, "json"));
            }
            page.section("Not run", lines);
        }
    }

    /**
     * Writes the JSON result.
     *
     * @param groups each key's result. Reading them may be what adds the keys to this ranking.
     */
    public void writeJson(Iterable<JsonObject.Written> groups, UniverseFile universe, String version, Writer out)
            throws IOException {
        JsonObject json = new JsonObject()
                .put("rows", table.rows())
                .put("by", table.keyName())
                .put("groups", groups)
                .put(
                        "skipped",
                        Iterables.transform(
                                skipped.entrySet(),
                                key -> new JsonObject().put("key", key.getKey()).put("reason", key.getValue())))
                .put(
                        "input",
                        new JsonObject()
                                .put("name", table.name())
                                .put("sha256", table.sha256())
                                .put("notes", table.notes()))
                .put("settings", JsonResult.settings(universe))
                .put("nilometer", version)
                .put("java", System.getProperty("java.version"));
        if (universe.result().failOnChange().isPresent()) {
            json.putLater(
                    "check", () -> check.map(rule -> rule.toJson(hasFailed()).put("keys", failingKeys)));
        }
        json.writeDocument(out);
    }
}
