package io.github.nilometer.cli;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Product;
import io.github.nilometer.cli.command.Syntax;
import io.github.nilometer.cli.command.Terminal;
import io.github.nilometer.cli.options.SharedFlags;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Help.Ansi;

/** The {@code nilometer} command. */
public final class Main {
    private static final List<String> HELP = List.of("--help", "-h", "help");
    private static final List<String> VERSION = List.of("--version", "-V", "version");

    private Main() {}

    /** Runs the command and ends the process with its exit code. */
    public static void main(String[] words) {
        prepareProcess();
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminal.ofThisProcess());
        // What a plugin prints must not get into the result.
        System.setOut(console.err());
        System.exit(run(List.of(words), console));
    }

    static void prepareProcess() {
        Locale.setDefault(Locale.ROOT);
        // Picocli would otherwise look these types up by reflection at every start.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*,java.nio.file.*");
        System.setProperty("picocli.disable.closures", "true");
    }

    /** Runs the command within this process, and returns its exit code. */
    public static int run(List<String> words, Console console) {
        try {
            dispatch(words, console);
            console.out().flush();
            return console.exitCode();
        } catch (IOException | RuntimeException | Error failure) {
            return Failures.report(failure, console);
        }
    }

    private static void dispatch(List<String> words, Console console) throws IOException {
        if (words.isEmpty()) {
            throw new ConfigurationException(
                    "Name a command, as in 'nilometer detect FILE'. The commands are: %s. See 'nilometer --help'."
                            .formatted(String.join(", ", Commands.all().keySet())));
        }
        String name = words.get(0);
        List<String> rest = words.subList(1, words.size());
        if (VERSION.contains(name)) {
            console.out().write("nilometer " + Product.version() + "\n");
        } else if (HELP.contains(name) && (rest.isEmpty() || HELP.contains(rest.get(0)))) {
            console.out().write(Syntax.root(Commands.all()).getUsageMessage(Ansi.OFF));
        } else if (HELP.contains(name)) {
            dispatch(List.of(rest.get(0), "--help"), console);
        } else {
            Command command = Commands.named(name);
            Syntax syntax = new Syntax(name, command);
            if (rest.contains("--help") || rest.contains("-h")) {
                console.out().write(syntax.help(console.terminal().width()));
                return;
            }
            Arguments arguments = syntax.parse(rest);
            if (arguments.has(SharedFlags.QUIET)) {
                console.silence();
            }
            command.run(arguments, console);
        }
    }
}
