package io.github.nilometer.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import io.github.nilometer.io.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills each {@code {{name}}} in the template with a file beside it, a file of uPlot's webjar or the data. */
public final class Page {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([\\w./-]+)}}");
    private static final String UPLOT = "uplot/";

    private Page() {}

    /** Writes the page of a run. Users' text gets into it only as JSON, which the scripts show as text. */
    public static void write(JsonObject data, Writer out) throws IOException {
        // Only a "less than" sign could end the script element that holds the data.
        out.write(String.join(data.toAscii().replace("<", "\\u003c"), aroundData("report.html")));
        out.flush();
    }

    /** Returns a filled template's text before its data, and that after it. */
    public static List<String> aroundData(String name) throws IOException {
        List<String> halves = new ArrayList<>();
        for (String half : Splitter.on("{{data}}").split(ownFile(name))) {
            StringBuilder filled = new StringBuilder();
            Matcher placeholder = PLACEHOLDER.matcher(half);
            while (placeholder.find()) {
                String file = placeholder.group(1);
                placeholder.appendReplacement(filled, "");
                filled.append(file.startsWith(UPLOT) ? uplotFile(file.substring(UPLOT.length())) : ownFile(file));
            }
            halves.add(placeholder.appendTail(filled).toString());
        }
        return halves;
    }

    private static String ownFile(String name) throws IOException {
        return read(Page.class.getResourceAsStream(name), name);
    }

    private static String uplotFile(String name) throws IOException {
        Properties webjar = new Properties();
        webjar.load(new StringReader(libraryFile("META-INF/maven/org.webjars.npm/uplot/pom.properties")));
        return libraryFile("META-INF/resources/webjars/uplot/" + webjar.getProperty("version") + "/" + name);
    }

    private static String libraryFile(String path) throws IOException {
        return read(Page.class.getClassLoader().getResourceAsStream(path), path);
    }

    private static String read(@Nullable InputStream file, String name) throws IOException {
        if (file == null) {
            throw new IllegalStateException(
                    "The report needs %s. Check that its own jar and uPlot's webjar are installed.".formatted(name));
        }
        try (file) {
            return new String(file.readAllBytes(), UTF_8);
        }
    }
}
