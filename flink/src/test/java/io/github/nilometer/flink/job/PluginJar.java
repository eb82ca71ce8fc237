package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.nilometer.api.hazard.HazardProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;

/** A third party's jar, which is on no class path. Its hazard "rare" is constant, with a mean of 5,000 rows. */
final class PluginJar {
    private static final String SOURCE = """
            import io.github.nilometer.api.*;
            import io.github.nilometer.api.hazard.*;

            public class Rare implements HazardProvider {
                public String id() { return "rare"; }
                public String summary() { return "Changes are rare."; }
                public Hazard create(Options options) { return length -> 1.0 / 5000; }
            }
            """;

    private PluginJar() {}

    /** Makes a folder that holds it. */
    static void writeTo(Path folder) throws IOException {
        Path source = Files.writeString(Files.createDirectory(folder).resolve("Rare.java"), SOURCE);
        String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()};
        assertEquals(0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments));
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("rare.jar")))) {
            jar.putNextEntry(new JarEntry("Rare.class"));
            Files.copy(folder.resolve("Rare.class"), jar);
            jar.putNextEntry(new JarEntry("META-INF/services/" + HazardProvider.class.getName()));
            jar.write("Rare\n".getBytes(UTF_8));
        }
    }
}
