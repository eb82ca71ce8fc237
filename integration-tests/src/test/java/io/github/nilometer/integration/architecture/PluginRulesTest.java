package io.github.nilometer.integration.architecture;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import io.github.nilometer.api.Provider;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugins;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plugins are found by discovery alone, on either path. */
class PluginRulesTest {
    private static final Set<String> HOSTS = Set.of("api", "engine", "io", "report", "cli", "flink");

    /** Ids that the modules above the engine also need as keys of results, units or parts of a page. */
    private static final Set<String> PLAIN_WORDS = Set.of(
            "bar",
            "forecast",
            "grid",
            "groups",
            "learned",
            "level",
            "line",
            "none",
            "segments",
            "table",
            "top",
            "trend");

    /** In the engine, this one is a scaling. */
    private static final Set<String> ENGINE_WORDS = Set.of("none");

    /** A comment, a character or a text block, which are passed over, or else the content of a string. */
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\n]*|/\\*.*?\\*/|'\\\\?.'|\"\"\".*?\"\"\"|\"((?:[^\"\\\\]|\\\\.)*+)\"", Pattern.DOTALL);

    static List<Provider> installed() {
        Plugins plugins = Plugins.discover();
        return ExtensionPoint.all().stream()
                .flatMap(point -> plugins.all(point).stream())
                .<Provider>map(plugin -> plugin.provider())
                .toList();
    }

    static List<Part> built() {
        return Part.BUILT.stream()
                .filter(part -> Files.isDirectory(part.folder().resolve("src/main/java")))
                .toList();
    }

    static List<Part> hosts() {
        return Part.ALL.stream().filter(part -> HOSTS.contains(part.name())).toList();
    }

    /** Help may show a spec within a sentence. A string that is an id, a spec or a class could choose a plugin. */
    @ParameterizedTest
    @MethodSource("hosts")
    void noHostNamesAPlugin(Part host) throws IOException {
        List<Provider> providers = installed();
        assertTrue(providers.size() > 20, "The shipped plugins are on the class path.");
        Set<String> words = Set.of("api", "engine").contains(host.name()) ? ENGINE_WORDS : PLAIN_WORDS;
        List<String> named = new ArrayList<>();
        for (Path file : files(host.folder().resolve("src/main/java"))) {
            Matcher token = TOKEN.matcher(mayNamePlugins(file) ? "" : Files.readString(file));
            while (token.find()) {
                String text = token.group(1);
                if (text != null
                        && !words.contains(text)
                        && providers.stream().anyMatch(provider -> names(text, provider))) {
                    named.add(file.getFileName() + ": " + text);
                }
            }
        }
        assertEquals(List.of(), named);
    }

    /** The pruners and transforms are plugins, and the rehearsal only types sample commands, which are free to fail. */
    private static boolean mayNamePlugins(Path file) {
        return file.getParent().endsWith("engine/pruners")
                || file.getParent().endsWith("engine/transforms")
                || file.endsWith("cli/Rehearsal.java");
    }

    private static boolean names(String text, Provider provider) {
        return text.equals(provider.id())
                || (text.startsWith(provider.id() + ":") && !text.contains(" "))
                || text.contains(provider.getClass().getPackageName());
    }

    @ParameterizedTest
    @MethodSource("built")
    void everyProviderIsRegisteredForBothPaths(Part part) throws IOException {
        Set<String> providers = Part.CLASSES.stream()
                .filter(type -> part.holds(type) && type.isAssignableTo(Provider.class))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                        && !type.getModifiers().contains(JavaModifier.ABSTRACT))
                .flatMap(PluginRulesTest::registrations)
                .collect(toSet());

        assertEquals(providers, inServiceFiles(part), "META-INF/services");
        assertEquals(providers, inDescriptor(part), "module-info.java");
    }

    private static Stream<String> registrations(JavaClass provider) {
        return provider.getAllRawInterfaces().stream()
                .filter(service -> isExtensionPoint(service.getName()))
                .map(service -> service.getName() + " with " + provider.getName());
    }

    private static boolean isExtensionPoint(String name) {
        return name.matches("io\\.github\\.nilometer\\.api\\.\\w+\\.\\w+Provider");
    }

    private static Set<String> inServiceFiles(Part part) throws IOException {
        Set<String> found = new TreeSet<>();
        for (Path file : files(part.folder().resolve("src/main/resources/META-INF/services"))) {
            String service = file.getFileName().toString();
            Files.readAllLines(file).stream()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty() && isExtensionPoint(service))
                    .forEach(line -> found.add(service + " with " + line));
        }
        return found;
    }

    private static Set<String> inDescriptor(Part part) throws IOException {
        Path file = part.output().resolve("module-info.class");
        if (!Files.exists(file)) {
            assertTrue(Set.of("flink", "benchmarks").contains(part.name()), "It has no module-info.java.");
            return Set.of();
        }
        return ModuleDescriptor.read(ByteBuffer.wrap(Files.readAllBytes(file))).provides().stream()
                .filter(provides -> isExtensionPoint(provides.service()))
                .flatMap(provides -> provides.providers().stream().map(name -> provides.service() + " with " + name))
                .collect(toSet());
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.of()) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}
