package io.github.nilometer.report.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.github.nilometer.io.json.JsonObject;
import io.github.nilometer.io.result.Finding;
import io.github.nilometer.io.result.Ranking;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.table.KeyedTable;
import io.github.nilometer.report.Report;
import io.github.nilometer.report.page.Page;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Gathers the page of many keys. Its data is gzipped, and the browser unpacks it. */
public final class KeysReport {
    private static final int MOST_WHOLE_REPORTS = 100;
    private static final int BYTES_OF_WHOLE_REPORTS = 3_000_000;
    private static final int MOST_SKIPPED = 1000;

    private final Map<String, JsonObject.Written> sketches = new LinkedHashMap<>();
    private final Map<String, String> wholeReports = new LinkedHashMap<>();
    private final List<String> template;
    private long bytes;

    /** Starts with no key. */
    public KeysReport() throws IOException {
        template = Page.aroundData("report.html");
    }

    /** Adds a key's {@link Sketch}. */
    public void add(String key, JsonObject.Written sketch) {
        sketches.put(key, sketch);
    }

    /** Returns the keys that may get a whole report: those with the leading changes, and then the others. */
    public List<String> candidates(Ranking ranking) {
        return Stream.concat(ranking.leading().stream().map(Finding::key), sketches.keySet().stream())
                .distinct()
                .limit(MOST_WHOLE_REPORTS)
                .toList();
    }

    /** Returns a key's whole report without the scripts that all share. Any thread may call it. */
    public String pack(Report report) throws IOException {
        StringWriter text = new StringWriter();
        report.write(text);
        StringBuffer page = text.getBuffer();
        return packed(page.substring(
                template.get(0).length(), page.length() - template.get(1).length()));
    }

    /** Adds what {@link #pack} gave, and returns whether there is room for more. */
    public boolean addWhole(String key, String packed) {
        wholeReports.put(key, packed);
        bytes += packed.length();
        return bytes < BYTES_OF_WHOLE_REPORTS;
    }

    /** Writes the page, and leaves the writer open. */
    public void write(KeyedTable table, Ranking ranking, String command, Writer out) throws IOException {
        List<List<String>> facts =
                new ArrayList<>(List.of(List.of("Input", table.description()), List.of("SHA-256", table.sha256())));
        ranking.assumptions().forEach(sentence -> facts.add(List.of("Assumed", sentence)));
        ranking.warnings().forEach(sentence -> facts.add(List.of("Self-check", sentence)));
        Stream.concat(table.notes().stream(), ranking.notes().stream())
                .forEach(note -> facts.add(List.of("Note", note)));
        JsonObject data = new JsonObject()
                .put("title", table.name())
                .put("keyName", table.keyName())
                .put("headline", ranking.headline())
                .put("verdict", ranking.verdict())
                .put("hasFailed", ranking.hasFailed())
                .put("changeCount", ranking.events())
                .put(
                        "ranked",
                        Lists.transform(
                                ranking.leading(), finding -> finding(finding).put("key", finding.key())))
                .put("keys", sketches.values())
                .put("skippedCount", ranking.skipped().size())
                .put(
                        "skipped",
                        ranking.skipped().entrySet().stream()
                                .limit(MOST_SKIPPED)
                                .map(key -> List.of(key.getKey(), key.getValue()))
                                .toList())
                .put(
                        "wholeReports",
                        Iterables.transform(wholeReports.entrySet(), key -> List.of(key.getKey(), key.getValue())))
                .put("template", template)
                .put("command", command)
                .put("facts", facts);
        out.write(String.join(packed(data.toAscii()), Page.aroundData("keys.html")));
    }

    static JsonObject finding(Finding finding) {
        return new JsonObject()
                .put("row", finding.index())
                .put("time", finding.time())
                .put("label", finding.tag())
                .put("until", finding.until())
                .put("confidence", Figures.chance(finding.confidence()))
                .put("what", finding.what())
                .put("fails", finding.fails());
    }

    private static String packed(String json) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream zipped = new GZIPOutputStream(bytes)) {
            zipped.write(json.getBytes(UTF_8));
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
