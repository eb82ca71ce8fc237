package io.github.nilometer.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Gives each entry of the result, and each entry of those, a line. Anything deeper stays on that line. */
final class JsonLayout extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;
    private static final int DEEPEST_BREAK = 2;

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
        newLine(json, 0, "");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
        newLine(json, 0, "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
        json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
        json.writeRaw(',');
        newLine(json, 0, " ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
        writeObjectEntrySeparator(json);
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
        end(json, entries, '}');
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
        end(json, values, ']');
    }

    private static void end(JsonGenerator json, int entries, char bracket) throws IOException {
        if (entries > 0) {
            newLine(json, 1, "");
        }
        json.writeRaw(bracket);
    }

    private static void newLine(JsonGenerator json, int outdent, String otherwise) throws IOException {
        int depth = json.getOutputContext().getNestingDepth();
        json.writeRaw(depth <= DEEPEST_BREAK ? "\n" + "  ".repeat(depth - outdent) : otherwise);
    }
}
