package io.github.nilometer.testkit;

import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Provider;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.Table;
import io.github.nilometer.api.TableSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What the contracts share. It also checks the provider's declarations.
 *
 * @param <P> the extension point
 */
public abstract class ProviderContract<P extends Provider> {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private final Class<P> extensionPoint;
    private final Set<String> hostKeys;

    ProviderContract(Class<P> extensionPoint, Set<String> hostKeys) {
        this.extensionPoint = extensionPoint;
        this.hostKeys = hostKeys;
    }

    /** Returns the specs to check, such as {@code poisson:prior-rate=2}, without ranges, names or weights. */
    protected abstract List<String> specs();

    /** Returns the provider with this id. By default {@link ServiceLoader} finds it, which checks its registration. */
    protected P provider(String id) {
        List<P> installed = ServiceLoader.load(extensionPoint, getClass().getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        List<P> found =
                installed.stream().filter(provider -> provider.id().equals(id)).toList();
        if (found.size() != 1) {
            throw Verify.failure(
                    "Exactly one provider must have the id '%s', but the ids found are %s. List its class in META-INF/services/%s and in any module-info.java.",
                    id, installed.stream().map(Provider::id).sorted().toList(), extensionPoint.getName());
        }
        return found.get(0);
    }

    /** Returns the tables that the specs name, which {@link Table#of} can make. By default there are none. */
    protected TableSource tables() {
        return TableSource.none();
    }

    /** Returns every check of every spec, for JUnit to run. */
    @TestFactory
    public final List<DynamicTest> contract() {
        Verify.that(!specs().isEmpty(), "There is no spec to check.");
        List<DynamicTest> tests = new ArrayList<>();
        for (String text : specs()) {
            Spec written = Spec.parse(text);
            P provider = provider(written.id());
            tests.add(new Check("the declarations are well formed", () -> checkDeclarations(provider)).on(written));
            List<Spec> expanded = expand(provider, written);
            Verify.that(!expanded.isEmpty(), "The spec '%s' expands to nothing.", written);
            for (Spec spec : expanded) {
                checks(provider(spec.id()), spec).forEach(check -> tests.add(check.on(spec)));
            }
        }
        return tests;
    }

    List<Spec> expand(P provider, Spec spec) {
        return List.of(spec);
    }

    abstract List<Check> checks(P provider, Spec spec);

    final Options options(P provider, Spec spec) {
        return Options.of(spec, provider.options(), tables());
    }

    private void checkDeclarations(P provider) {
        Verify.that(NAME.matcher(provider.id()).matches(), "The id must be lower case, with hyphens between words.");
        Verify.that(!provider.summary().isBlank(), "The summary is blank.");
        Verify.that(
                provider.leastApiVersion() <= Provider.apiVersion(),
                "It needs API version %s, but is built against %s.",
                provider.leastApiVersion(),
                Provider.apiVersion());
        Set<String> keys = new HashSet<>();
        for (Option<?> option : provider.options()) {
            String key = option.key();
            Verify.that(
                    NAME.matcher(key).matches(), "The key '%s' must be lower case, with hyphens between words.", key);
            Verify.that(keys.add(key), "The option '%s' is declared twice.", key);
            Verify.that(!hostKeys.contains(key), "The option '%s' belongs to the host. Choose another key.", key);
            Verify.that(!option.description().isBlank(), "The option '%s' has no description.", key);
            if (option.defaultValue().isPresent()) {
                // This throws if the default lies outside the option's own limits.
                Options.of(Spec.of(provider.id()).with(key, option.whenAbsent().orElseThrow()), List.of(option));
            }
        }
    }
}
