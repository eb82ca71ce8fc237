package io.github.nilometer.integration.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which module may use which, in the poms and in the code. */
class ModulesTest {
    /** A module may also use whatever these may. */
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            entry("api", List.of()),
            entry("numerics", List.of()),
            entry("engine", List.of("api", "numerics")),
            entry("regression", List.of("api", "numerics")),
            entry("models-bvar", List.of("regression")),
            entry("models-ssbvar", List.of("regression")),
            entry("models-gp", List.of("api", "numerics")),
            entry("models-counts", List.of("api", "numerics")),
            entry("transforms", List.of("api", "numerics")),
            entry("hazards", List.of("api", "numerics")),
            entry("spatial", List.of("api", "numerics")),
            entry("io", List.of("engine")),
            entry("report", List.of("io")),
            entry("cli", List.of("io", "report")),
            entry("flink", List.of("io")),
            entry("testkit", List.of("engine")),
            entry("bom", List.of()),
            entry("examples", List.of("api")),
            entry("examples/poisson-plugin", List.of("api")),
            entry("examples/small-plugins", List.of("api")));

    private static final Set<String> MAY_USE_ANY = Set.of("benchmarks", "integration-tests");
    private static final Set<String> SHIP_PLUGINS = Set.of("cli", "flink");
    private static final Set<String> PLUGINS =
            Set.of("models-bvar", "models-ssbvar", "models-gp", "models-counts", "transforms", "hazards", "spatial");

    static List<Part> ruled() {
        return Part.ALL.stream()
                .filter(part -> !MAY_USE_ANY.contains(part.name()))
                .toList();
    }

    static List<Part> withSources() {
        return ruled().stream()
                .filter(part -> Files.isDirectory(part.folder().resolve("src/main/java")))
                .toList();
    }

    private static Set<String> allowed(String name) {
        assertTrue(MAY_USE.containsKey(name), "Say in this test's table what " + name + " may use.");
        Set<String> allowed = new HashSet<>(Set.of(name));
        MAY_USE.get(name).forEach(used -> allowed.addAll(allowed(used)));
        return allowed;
    }

    @ParameterizedTest
    @MethodSource("ruled")
    void aPomNamesOnlyWhatItsModuleMayUse(Part part) {
        List<String> strays = new ArrayList<>(part.dependencies("scope = 'runtime'"));
        strays.removeIf(used -> SHIP_PLUGINS.contains(part.name()) && PLUGINS.contains(used));
        strays.addAll(part.dependencies("not(scope = 'runtime' or scope = 'test')"));
        strays.removeAll(allowed(part.name()));

        assertEquals(List.of(), strays);
    }

    @ParameterizedTest
    @MethodSource("withSources")
    void codeUsesOnlyWhatItsModuleMay(Part part) {
        assumeTrue(Part.BUILT.contains(part), "It is not compiled.");
        Set<String> allowed = allowed(part.name());
        List<Part> forbidden = Part.BUILT.stream()
                .filter(other -> !allowed.contains(other.name()))
                .toList();

        noClasses()
                .that(describe("are in " + part.name(), part::holds))
                .should()
                .dependOnClassesThat(describe(
                        "are outside " + allowed,
                        (JavaClass type) -> type.getPackageName().contains("nilometer")
                                && forbidden.stream().anyMatch(other -> other.holds(type))))
                .check(Part.CLASSES);
    }
}
