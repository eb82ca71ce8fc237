package io.github.nilometer.integration.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaPackage;
import io.github.nilometer.io.safe.OutputFile;
import java.io.FileDescriptor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules that hold for all code outside the tests. */
class CodeRulesTest {
    private static final String API = "io.github.nilometer.api..";
    private static final String NULLNESS = "org.jspecify.annotations";

    @Test
    void theApiHasNoThirdPartyType() {
        classes()
                .that()
                .resideInAPackage(API)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(API, "java..", NULLNESS)
                .check(Part.CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"io.github.nilometer.engine.pruners..", "io.github.nilometer.engine.transforms.."})
    void theEnginesOwnPluginsUseOnlyWhatAStrangersCould(String plugins) {
        classes()
                .that()
                .resideInAPackage(plugins)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        plugins, API, "java..", NULLNESS, "io.github.nilometer.numerics", "org.apache.commons.math3..")
                .andShould()
                .onlyHaveDependentClassesThat()
                .resideInAPackage(plugins)
                .check(Part.CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.github.nilometer.(**)").should().beFreeOfCycles().check(Part.CLASSES);
    }

    @Test
    void everyPackageIsNullMarked() {
        List<String> unmarked = Part.CLASSES.stream()
                .map(JavaClass::getPackage)
                .filter(folder -> !folder.isAnnotatedWith(NULLNESS + ".NullMarked"))
                .map(JavaPackage::getName)
                .filter(name -> !name.endsWith(".jmh_generated"))
                .distinct()
                .toList();

        assertEquals(List.of(), unmarked);
    }

    @Test
    void onlyProgramsWriteToTheConsole() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.github.nilometer.cli..", "io.github.nilometer.benchmarks..")
                .and(describe("do not start the Flink job", type -> !startsTheFlinkJob(type)))
                // It writes to /dev/stdout or /dev/stderr only when its caller names that as the file.
                .and()
                .doNotHaveFullyQualifiedName(OutputFile.class.getName())
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "console")
                .orShould()
                .accessField(FileDescriptor.class, "out")
                .orShould()
                .accessField(FileDescriptor.class, "err")
                .check(Part.CLASSES);
    }

    /** That is its main class, and a class of the same package that only the main class calls. */
    private static boolean startsTheFlinkJob(JavaClass type) {
        List<JavaClass> callers = type.getAccessesToSelf().stream()
                .map(JavaAccess::getOriginOwner)
                .filter(caller -> !caller.getName().startsWith(type.getName()))
                .toList();
        return type.getPackageName().equals("io.github.nilometer.flink.job")
                && (hasMain(type) || (!callers.isEmpty() && callers.stream().allMatch(CodeRulesTest::hasMain)));
    }

    private static boolean hasMain(JavaClass type) {
        return type.tryGetMethod("main", String[].class).isPresent();
    }
}
