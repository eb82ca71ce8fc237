package io.github.nilometer.cli.command;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What was typed after a command's name. A flag that the command does not declare is simply absent. */
public final class Arguments {
    private final ParseResult parsed;

    private final List<String> flags;

    Arguments(ParseResult parsed, List<String> flags) {
        this.flags = flags;
        this.parsed = parsed;
    }

    /** Returns the argument without a flag. It is there if the command requires it. */
    public Optional<String> operand() {
        return Optional.ofNullable(parsed.matchedPositionalValue(0, null));
    }

    /** Returns whether the command has a flag with this key. */
    public boolean declares(String key) {
        return flags.contains("--" + key);
    }

    /** Returns whether a flag was given. */
    public boolean has(Flag flag) {
        return !all(flag.key()).isEmpty();
    }

    /** Returns the values of the flag with this key, in the order typed. A flag that takes none has the value "yes". */
    public List<String> all(String key) {
        OptionSpec option = parsed.commandSpec().optionsMap().get("--" + key);
        if (option == null || !parsed.hasMatchedOption(option)) {
            return List.of();
        }
        return option.arity().max() == 0 ? List.of("yes") : option.originalStringValues();
    }

    /** Returns a flag's value. */
    public Optional<String> text(Flag flag) {
        return all(flag.key()).stream().findFirst();
    }

    /** Returns a flag's value as the path of a file, which '-' is not. */
    public Optional<Path> path(Flag flag) {
        if (all(flag.key()).contains("-")) {
            throw new ConfigurationException(
                    flag.name() + " cannot be '-'. Name a file, or write ./- for one of that name.");
        }
        return has(flag) ? Optional.of(toPath(text(flag).orElseThrow(), flag.name())) : Optional.empty();
    }

    /** Returns the checked value of a flag made by {@link Flag#of(Option)}, or else its default. */
    public <T> Optional<T> get(Option<T> option) {
        if (all(option.key()).isEmpty()) {
            return option.defaultValue();
        }
        String text = all(option.key()).get(0);
        try {
            return Options.of(Spec.of("flag", Map.of(option.key(), text)), List.of(option))
                    .find(option);
        } catch (ConfigurationException invalid) {
            throw new ConfigurationException(
                    "--%s cannot be '%s'. It takes %s.".formatted(option.key(), text, option.validValues()), invalid);
        }
    }

    /** Returns a path, or refuses it in the name of what was given it. An empty one would mean the current folder. */
    public static Path toPath(String text, String what) {
        if (text.isEmpty()) {
            throw new ConfigurationException(what + " is empty. Give a path.");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new ConfigurationException(
                    "%s cannot be '%s', which is no file's name here. Rename it, or use a UTF-8 locale."
                            .formatted(what, text),
                    invalid);
        }
    }
}
