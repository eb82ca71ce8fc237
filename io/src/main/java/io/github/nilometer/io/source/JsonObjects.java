package io.github.nilometer.io.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.nilometer.api.ConfigurationException;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Reads JSON objects that follow one another or fill one array.  */
public final class JsonObjects implements Closeable {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            // Python writes NaN and Infinity.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.JSON_DEPTH)
                    .maxStringLength(Limits.LINE_LENGTH)
                    .maxNameLength(1000)
                    .build())
            .build();

    private final JsonParser parser;
    private final LongFunction<String> places;
    private int length;

    JsonObjects(Reader text, LongFunction<String> places) throws IOException {
        parser = parser(text);
        this.places = places;
    }

    /** Returns a parser to which the lines of a Markdown fence are comments. */
    static JsonParser parser(Reader text) throws IOException {
        return FACTORY.createParser(new FilterReader(text) {
            private char last = '\n';

            @Override
            public int read(char[] target, int offset, int length) throws IOException {
                int count = in.read(target, offset, length);
                for (int at = offset; at < offset + count; at++) {
                    target[at] = target[at] == '`' && last == '\n' ? '#' : target[at];
                    last = target[at];
                }
                return count;
            }
        });
    }

    /** Returns the one object in a text, or refuses it. */
    public static Fields parse(String text, String place) {
        try (JsonObjects objects = new JsonObjects(new StringReader(text), line -> place)) {
            Fields fields = objects.next();
            if (fields == null || objects.next() != null) {
                throw Messages.refusal(place, "there must be exactly one JSON object, such as {\"value\": 1.5}.");
            }
            return fields;
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Returns the next object, with nested names joined by dots, or null at the end. */
    @Nullable
    Fields next() throws IOException {
        try {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_ARRAY
                    && parser.getParsingContext().getParent().inRoot()) {
                token = parser.nextToken();
            }
            if (token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            if (token != JsonToken.START_OBJECT) {
                throw new JsonParseException(parser, "Each row must be an object");
            }
            Fields fields = new Fields(parser.currentTokenLocation().getLineNr());
            length = 0;
            flatten("", fields);
            return fields;
        } catch (JsonProcessingException failure) {
            throw refusal(failure, parser, places);
        }
    }

    private void flatten(String prefix, Fields fields) throws IOException {
        int item = 0;
        for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
            boolean isNamed = token == JsonToken.FIELD_NAME;
            String name = prefix + (isNamed ? Line.asName(parser.currentName().strip()) : String.valueOf(++item));
            JsonToken value = isNamed ? parser.nextToken() : token;
            if (value.isStructStart()) {
                flatten(name + ".", fields);
                continue;
            }
            String text = value == JsonToken.VALUE_NULL ? "" : parser.getText();
            length += name.length() + text.length();
            if (!fields.put(name, text, value.isNumeric())) {
                throw Messages.refusal(places.apply(fields.line()), repeated(name));
            }
            if (length > Limits.LINE_LENGTH || fields.names().size() > Limits.COLUMNS) {
                throw Messages.refusal(
                        places.apply(fields.line()),
                        length > Limits.LINE_LENGTH ? Limits.lineTooLong() : Limits.tooManyColumns());
            }
        }
    }

    static String repeated(String key) {
        return "the key " + Messages.quote(key) + " appears twice. Keep one.";
    }

    static ConfigurationException refusal(
            JsonProcessingException failure, JsonParser parser, LongFunction<String> places) {
        JsonLocation location = failure.getLocation() == null ? parser.currentLocation() : failure.getLocation();
        String cause = failure instanceof StreamConstraintsException
                ? "the JSON passes the limit of " + Limits.JSON_DEPTH + " levels, or holds an overlong value"
                : "this is not valid JSON (" + failure.getOriginalMessage().replaceFirst("(?s)(: | \\().*", "") + ")";
        return Messages.refusal(
                places.apply(location.getLineNr()),
                cause + ". Write one object to a line, such as {\"time\": 1, \"value\": 1.5}.",
                failure);
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
