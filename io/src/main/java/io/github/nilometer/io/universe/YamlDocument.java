package io.github.nilometer.io.universe;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.github.nilometer.api.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;

/** Parses a file into YAML nodes, within limits. No object is ever constructed from it. */
final class YamlDocument {
    static final int MOST_BYTES = 1 << 19;
    static final int MOST_DEPTH = 20;
    static final int MOST_ALIASES = 1000;
    private static final Pattern JSON_RESULT = Pattern.compile("\\A\\s*\\{\\s*\"(?:rows|changepoints|settings)\"");
    private static final Pattern LAYOUT_SPACE = Pattern.compile("(?m)^[ \u00A0-]+|:\u00A0+");

    private YamlDocument() {}

    /** Returns the top node, or null if there is none. A JSON result's sentences are added to the lists that are given. */
    static @Nullable Node read(Path file, Recorded sentences) {
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(MOST_DEPTH);
        limits.setMaxAliasesForCollections(MOST_ALIASES);
        try {
            return new Yaml(limits).compose(new StringReader(text(file, sentences)));
        } catch (MarkedYAMLException wrong) {
            String problem = String.valueOf(wrong.getProblem()).strip();
            String place = wrong.getProblemMark() == null
                    ? ""
                    : ", line " + (wrong.getProblemMark().getLine() + 1);
            throw new ConfigurationException(
                    "%s%s: this is not valid YAML: %s. Indent with spaces, and put a value with special characters in quotes."
                            .formatted(file, place, problem),
                    wrong);
        } catch (YAMLException refused) {
            throw new ConfigurationException(
                    "%s: cannot read it as YAML (%s). A universe file is text, with at most %s levels of nesting and %s aliases."
                            .formatted(file, refused.getMessage(), MOST_DEPTH, MOST_ALIASES),
                    refused);
        }
    }

    private static String text(Path file, Recorded sentences) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(MOST_BYTES + 1);
            String text = decode(start);
            if (JSON_RESULT.matcher(text).find()) {
                text = recordedSettings(file, new SequenceInputStream(new ByteArrayInputStream(start), in), sentences);
            } else if (start.length > MOST_BYTES) {
                throw tooLarge(file);
            }
            // JSON may be indented with tabs, which YAML does not allow.
            return text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        } catch (IOException failure) {
            String cause = failure instanceof NoSuchFileException
                    ? "there is no such file"
                    : failure instanceof AccessDeniedException ? "permission is denied" : failure.getMessage();
            throw new ConfigurationException(
                    "Cannot read the universe file %s: %s. Check the path.".formatted(file, cause), failure);
        }
    }

    private static ConfigurationException tooLarge(Path file) {
        return new ConfigurationException(
                "%s: a universe file holds at most %s KiB. Check that this is one, and write similar models as a range such as lags=1..9."
                        .formatted(file, MOST_BYTES >> 10));
    }

    /** YAML is UTF-8 or UTF-16. Other bytes do no harm in a comment, and {@link Nodes} refuses them elsewhere. */
    private static String decode(byte[] bytes) {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length >= 2 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
            charset = StandardCharsets.UTF_16BE;
        } else if (bytes.length >= 2 && (bytes[1] == 0 || bytes[0] == (byte) 0xFF)) {
            charset = StandardCharsets.UTF_16LE;
        }
        String text = new String(bytes, charset);
        // Text copied from a web page has no-break spaces where YAML needs plain ones.
        return LAYOUT_SPACE
                .matcher(text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replaceAll(space -> space.group().replace('\u00A0', ' '));
    }

    /** Streams past the rest of a result, which may be large. Blank lines keep its settings near their own line. */
    private static String recordedSettings(Path file, InputStream result, Recorded sentences) throws IOException {
        JsonFactory factory = new JsonFactory();
        try (JsonParser parser = factory.createParser(result)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                parser.nextToken();
                if (key.equals("settings")) {
                    return copy(file, parser, factory);
                }
                if (parser.isExpectedStartArrayToken() && (key.equals("assumptions") || key.equals("notes"))) {
                    for (String sentence; (sentence = parser.nextTextValue()) != null; ) {
                        (key.equals("notes") ? sentences.notes() : sentences.assumptions()).add(sentence);
                    }
                }
                parser.skipChildren();
            }
        } catch (JsonProcessingException wrong) {
            throw new ConfigurationException(
                    "%s: this JSON result is damaged: %s. Write it again.".formatted(file, wrong.getOriginalMessage()),
                    wrong);
        }
        throw new ConfigurationException(file + ": this JSON result records no settings. Name a universe file.");
    }

    private static String copy(Path file, JsonParser parser, JsonFactory factory) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = factory.createGenerator(text)) {
            int line = 1;
            do {
                for (; line < parser.currentTokenLocation().getLineNr(); line++) {
                    json.writeRaw('\n');
                }
                json.copyCurrentEvent(parser);
                if (text.getBuffer().length() - line > MOST_BYTES) {
                    throw tooLarge(file);
                }
            } while (!json.getOutputContext().inRoot() && parser.nextToken() != null);
        }
        return text.toString();
    }
}
