package io.github.nilometer.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object to write. A value is text, a number, a boolean, another object, a map, an array of doubles, or an
 * iterable, optional or supplier of these. Iterables and suppliers are read only while writing, so a long result is
 * never held. A number that is not finite is null, and no text can steer a terminal.
 */
public final class JsonObject {
    // The fast writer gives a double the same digits on every JDK.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();
    private static final CharacterEscapes ESCAPES = new TerminalEscapes();
    private static final int DELETE = 0x7F;

    private final List<Field> fields = new ArrayList<>();

    private record Field(String key, @Nullable Object value) {}

    /** A value that is JSON already, as when another thread has written it. */
    public record Written(String json) {}

    /** Adds a value under a key that the object does not have yet. */
    public JsonObject put(String key, @Nullable Object value) {
        fields.add(new Field(key, value));
        return this;
    }

    /** Adds an array with a number for each of so many positions. */
    public JsonObject put(String key, int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return put(key, values);
    }

    /** Adds a value that is worked out once the keys before it have been written. */
    public JsonObject putLater(String key, Supplier<?> value) {
        return put(key, value);
    }

    /** Adds text, or null if it is empty. */
    public JsonObject putText(String key, String text) {
        return put(key, text.isEmpty() ? null : text);
    }

    /** Adds text, and leaves the key out if it is empty. */
    public JsonObject putUnlessEmpty(String key, String text) {
        return text.isEmpty() ? this : put(key, text);
    }

    /** Adds all that another object has. */
    public JsonObject putAll(JsonObject other) {
        fields.addAll(other.fields);
        return this;
    }

    /** Writes it over several lines, as a result is. */
    public void writeDocument(Writer out) throws IOException {
        try (JsonGenerator json = generator(out)) {
            write(this, json.setPrettyPrinter(new JsonLayout()));
        }
        out.write('\n');
    }

    /** Writes it as one line. */
    public void writeLine(Writer out) throws IOException {
        try (JsonGenerator json = generator(out)) {
            write(this, json);
        }
        out.write('\n');
    }

    /** Returns it on one line and in ASCII, which no locale or encoding can spoil. */
    public String toAscii() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = generator(text)) {
            write(this, json.setHighestNonEscapedChar(DELETE));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static JsonGenerator generator(Writer out) throws IOException {
        return FACTORY.createGenerator(out).setCharacterEscapes(ESCAPES);
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Double number) {
            writeNumber(number, json);
        } else if (value instanceof JsonObject object) {
            json.writeStartObject();
            for (Field field : object.fields) {
                json.writeFieldName(field.key());
                write(field.value(), json);
            }
            json.writeEndObject();
        } else if (value instanceof double[] numbers) {
            json.writeStartArray();
            for (double number : numbers) {
                writeNumber(number, json);
            }
            json.writeEndArray();
        } else if (value == null || value instanceof String || value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else if (value instanceof Optional<?> optional) {
            write(optional.orElse(null), json);
        } else if (value instanceof Written written) {
            json.writeRawValue(written.json());
        } else if (value instanceof Map<?, ?> map) {
            JsonObject object = new JsonObject();
            map.forEach((key, item) -> object.put(String.valueOf(key), item));
            write(object, json);
        } else if (value instanceof Supplier<?> later) {
            write(later.get(), json);
        } else {
            json.writeStartArray();
            for (Object item : (Iterable<?>) value) {
                write(item, json);
            }
            json.writeEndArray();
        }
    }

    private static void writeNumber(double number, JsonGenerator json) throws IOException {
        if (Double.isFinite(number)) {
            json.writeNumber(number);
        } else {
            json.writeNull();
        }
    }

    /** JSON itself lets through the control characters from DEL upwards, and the marks that reverse writing. */
    private static final class TerminalEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        private final int[] codes = standardAsciiEscapesForJSON();

        TerminalEscapes() {
            codes[DELETE] = ESCAPE_STANDARD;
        }

        @Override
        public int[] getEscapeCodesForAscii() {
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            String text = String.valueOf((char) character);
            return SafeText.forTerminal(text).equals(text)
                    ? null
                    : new SerializedString("\\u" + HexFormat.of().toHexDigits((char) character));
        }
    }
}
