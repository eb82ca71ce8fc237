package io.github.nilometer.cli.describe;

import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.command.Syntax;
import io.github.nilometer.io.safe.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code nilometer completion}, which also writes the distribution's completion script. */
public final class CompletionCommand implements Command {
    private static final Flag OUTPUT =
            Flag.of("output", "FILE", "Write the script to a file, and make its folder if need be.");

    private final Supplier<Map<String, Command>> commands;

    /** Takes the way to get every command, by name. */
    public CompletionCommand(Supplier<Map<String, Command>> commands) {
        this.commands = commands;
    }

    @Override
    public String summary() {
        return "Prints a script that completes commands and flags in bash and zsh.";
    }

    @Override
    public List<FlagGroup> flags() {
        return List.of(FlagGroup.of("Options", OUTPUT));
    }

    @Override
    public List<String> examples() {
        return List.of("source <(nilometer completion)");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        CommandLine root = Syntax.root(commands.get());
        root.getCommandSpec().mixinStandardHelpOptions(true);
        String script = AutoComplete.bash("nilometer", root);
        Optional<Path> target = arguments.path(OUTPUT);
        if (target.isEmpty()) {
            console.out().write(script);
            return;
        }
        Files.createDirectories(target.get().toAbsolutePath().resolveSibling(""));
        try (OutputFile file = OutputFile.create(target.get(), List.of())) {
            file.commit(out -> out.write(script));
        }
    }
}
