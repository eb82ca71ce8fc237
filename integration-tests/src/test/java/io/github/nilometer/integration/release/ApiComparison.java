package io.github.nilometer.integration.release;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAccessModifier;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/** Finds, with japicmp, what a program written against an older jar would miss in a newer one. */
final class ApiComparison {
    /** Only the engine implements these interfaces, so they may gain methods. */
    private static final String RESULTS = "io.github.nilometer.engine.result";

    /** The one promised package of the jar that has no module descriptor. */
    private static final String FLINK = "io.github.nilometer.flink";

    private ApiComparison() {}

    /** Compares the packages that the older jar exports to everyone. */
    static List<String> breaks(Path older, Path newer) {
        Predicate<String> wasExported = exports(older);
        Predicate<String> isExported = exports(newer);
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(older.toFile(), "older"), new JApiCmpArchive(newer.toFile(), "newer"))) {
            String name = type.getFullyQualifiedName();
            String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
            if (type.getOldClass().filter(ApiComparison::isVisible).isPresent() && wasExported.test(packageName)) {
                if (!isExported.test(packageName)) {
                    breaks.add(name + ": no longer exported");
                }
                collect(name, type, packageName, breaks);
                type.getInterfaces().forEach(part -> collect(name, part, packageName, breaks));
                collect(name, type.getSuperclass(), packageName, breaks);
                type.getConstructors().stream()
                        .filter(ApiComparison::wasVisible)
                        .forEach(part -> collect(name + ".new", part, packageName, breaks));
                type.getMethods().stream()
                        .filter(ApiComparison::wasVisible)
                        .forEach(part -> collect(name + "." + part.getName(), part, packageName, breaks));
                type.getFields().stream()
                        .filter(ApiComparison::wasVisible)
                        .forEach(part -> collect(name + "." + part.getName(), part, packageName, breaks));
            }
        }
        return breaks;
    }

    /** A public type inside a package-private one is out of a stranger's reach. */
    private static boolean isVisible(CtClass type) {
        try {
            CtClass outer = type.getDeclaringClass();
            return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                    && (outer == null || isVisible(outer));
        } catch (NotFoundException missing) {
            throw new AssertionError(missing);
        }
    }

    /** A new member counts too, since an abstract one breaks those who implement the type. */
    private static boolean wasVisible(JApiHasAccessModifier member) {
        return member.getAccessModifier()
                .getOldModifier()
                .map(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
                .orElse(true);
    }

    private static void collect(String place, JApiCompatibility part, String packageName, List<String> breaks) {
        for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
            boolean allowed = change.getType() == JApiCompatibilityChangeType.METHOD_NEW_DEFAULT
                    || (change.getType() == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE
                            && packageName.equals(RESULTS));
            if (!allowed && !(change.isBinaryCompatible() && change.isSourceCompatible())) {
                breaks.add(place + ": " + change.getType());
            }
        }
    }

    private static Predicate<String> exports(Path jar) {
        ModuleDescriptor module =
                ModuleFinder.of(jar).findAll().iterator().next().descriptor();
        return name -> (module.isAutomatic() && name.equals(FLINK))
                || module.exports().stream()
                        .anyMatch(export ->
                                !export.isQualified() && export.source().equals(name));
    }
}
