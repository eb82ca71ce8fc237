package io.github.nilometer.cli.detect;

import static java.util.Objects.requireNonNull;

import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.io.safe.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code --report}: the run as one HTML page. */
final class ReportFile extends Reporter {
    static final Flag REPORT = Flag.of("report", "FILE", "Write the run as one HTML page, with plots.");

    private final Path path;
    private @Nullable OutputFile file;

    private ReportFile(Arguments arguments) {
        super(command(arguments));
        path = arguments.path(REPORT).orElseThrow();
    }

    /** Returns the observer, if the flags ask for it. */
    static List<Observer> requested(Arguments arguments) {
        return arguments.has(REPORT) ? List.of(new ReportFile(arguments)) : List.of();
    }

    /** Returns the command as a POSIX shell would take it. */
    static String command(Arguments arguments) {
        StringJoiner words = new StringJoiner(" ").add("nilometer detect");
        String operand = arguments.operand().orElseThrow();
        words.add(quoted(operand.startsWith("-") && operand.length() > 1 ? "./" + operand : operand));
        for (FlagGroup group : new DetectCommand().flags()) {
            for (Flag flag : group.flags()) {
                for (String value : arguments.all(flag.key())) {
                    words.add(flag.label().isEmpty() ? flag.name() : flag.name() + " " + quoted(value));
                }
            }
        }
        return words.toString();
    }

    private static String quoted(String word) {
        return word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    @Override
    public void start(Detection detection) {
        file = detection.configuration().output(path);
        super.start(detection);
    }

    @Override
    public void finish() {
        requireNonNull(file).commit(report()::write);
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
