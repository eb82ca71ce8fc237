package io.github.nilometer.io.source;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.nilometer.io.safe.Figures;
import io.github.nilometer.io.source.JsonNode.Items;
import io.github.nilometer.io.source.JsonNode.Members;
import io.github.nilometer.io.source.JsonNode.Scalar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a file that is one JSON value with the rows somewhere inside. It is held in memory. */
final class JsonDocument {
    private static final int BYTES_PER_VALUE = 150;

    private final TextFile file;
    private final JsonParser parser;
    private final long skipped;
    private long bytes;

    private JsonDocument(TextFile file, JsonParser parser, long skipped) {
        this.file = file;
        this.parser = parser;
        this.skipped = skipped;
    }

    /** Returns the table, or nothing if each object of the file is a row, so that it can be streamed. */
    static Optional<Source> read(TextFile file, ReadSettings settings) throws IOException {
        TextLines text = file.open();
        long skipped = text.number();
        JsonParser parser = JsonObjects.parser(text);
        try (parser) {
            JsonDocument document = new JsonDocument(file, parser, skipped);
            return document.tables().map(tables -> document.choose(tables, settings));
        } catch (JsonProcessingException failure) {
            throw JsonObjects.refusal(failure, parser, line -> file.place(skipped + line));
        } catch (JsonTable.TooWide wide) {
            throw Messages.refusal(file.name(), Limits.tooManyColumns(), wide);
        }
    }

    private Optional<List<JsonTable>> tables() throws IOException {
        List<JsonNode> values = new ArrayList<>();
        boolean isArray = parser.nextToken() == JsonToken.START_ARRAY;
        for (JsonToken token = isArray ? parser.nextToken() : parser.currentToken();
                token != null && token != JsonToken.END_ARRAY;
                token = parser.nextToken()) {
            values.add(value());
            if (values.size() == 2 && isRow(values.get(0)) && isRow(values.get(1))) {
                return Optional.empty();
            }
        }
        if (isArray && parser.nextToken() != null) {
            return Optional.empty();
        }
        JsonNode root = values.size() == 1 && !isArray ? values.get(0) : new Items(values);
        List<JsonTable> tables = JsonTables.in(root, "").stream()
                .filter(table -> table.rows() > 1)
                .toList();
        return tables.isEmpty() ? Optional.empty() : Optional.of(tables);
    }

    private static boolean isRow(JsonNode value) {
        return value instanceof Members && !JsonTables.isSeries(value);
    }

    private JsonNode value() throws IOException {
        JsonToken token = parser.currentToken();
        int line = parser.currentTokenLocation().getLineNr();
        bytes += BYTES_PER_VALUE + parser.getTextLength();
        if (bytes > Limits.heldBytes()) {
            throw Messages.refusal(file.place(skipped + line), Limits.tooLargeToHold());
        }
        if (token == JsonToken.START_ARRAY) {
            List<JsonNode> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value());
            }
            return new Items(items);
        }
        if (token == JsonToken.START_OBJECT) {
            Map<String, JsonNode> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = Line.asName(parser.currentName().strip());
                parser.nextToken();
                if (members.put(key, value()) != null) {
                    throw Messages.refusal(file.place(skipped + line), JsonObjects.repeated(key));
                }
            }
            return new Members(members);
        }
        return new Scalar(token == JsonToken.VALUE_NULL ? "" : parser.getText(), token.isNumeric(), line);
    }

    private Source choose(List<JsonTable> tables, ReadSettings settings) {
        TableChoice choice = new TableChoice(
                tables.stream()
                        .map(table -> Messages.quote(
                                        table.path.isEmpty() ? table.names().get(0) : table.path) + " with "
                                + Figures.count(table.rows(), "row"))
                        .toList(),
                tables.indexOf(Collections.max(tables, JsonTables.BY_MERIT)),
                settings,
                file.name());
        JsonTable table = tables.get(choice.index());
        List<String> names = table.names();
        String format = "JSON" + (table.path.isEmpty() ? "" : ", rows in " + Messages.quote(table.path));
        HeldSource source = new HeldSource(names, format + file.details(), Delimiter.NONE, file::place);
        Line line = new Line();
        for (int row = 0; row < table.rows(); row++) {
            int number = 1;
            for (String name : names) {
                number = Math.max(number, table.get(row, name).line());
            }
            line.start(skipped + number);
            for (String name : names) {
                line.add(table.get(row, name).text(), table.get(row, name).isNumber());
            }
            source.add(line);
        }
        if (table.hasTime()) {
            source.setUnordered(table.isKeyed ? List.of(0) : List.of());
        }
        source.note(file.notes());
        source.note(choice.notes());
        return source;
    }
}
