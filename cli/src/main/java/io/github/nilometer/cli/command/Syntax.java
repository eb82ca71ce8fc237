package io.github.nilometer.cli.command;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.safe.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** A command's declaration as picocli's model, built in code because annotations are slow to start. */
public final class Syntax {
    private static final int HELP_WIDTH = 110;
    private static final int FLAG_COLUMN_WIDTH = 36;

    private final String name;
    private final Command command;

    /** Describes the command that is called by this name. */
    public Syntax(String name, Command command) {
        this.name = name;
        this.command = command;
    }

    /** Returns the arguments, or refuses them with the way out. */
    public Arguments parse(List<String> words) {
        CommandSpec spec = bareSpec();
        List<String> names = new ArrayList<>();
        for (FlagGroup group : command.flags()) {
            for (Flag flag : group.flags()) {
                names.add(flag.name());
                // Picocli is slow to add an option, so it hears only of those that may have been typed.
                if (words.stream().anyMatch(word -> word.startsWith(flag.name()))) {
                    spec.addOption(option(flag).build());
                }
            }
        }
        try {
            return new Arguments(new CommandLine(spec).parseArgs(words.toArray(new String[0])), names);
        } catch (ParameterException wrong) {
            throw new ConfigurationException(explain(wrong, names) + " See 'nilometer " + name + " --help'.", wrong);
        }
    }

    private String explain(ParameterException wrong, List<String> flags) {
        List<String> unmatched = wrong instanceof UnmatchedArgumentException extra
                ? extra.getUnmatched()
                : wrong.getCommandLine().getUnmatchedArguments();
        if (!unmatched.isEmpty()) {
            String word = unmatched.get(0);
            if (word.startsWith("-") && word.length() > 1) {
                String typed = word.split("=", 2)[0];
                return "'%s' has no option %s.".formatted(name, typed)
                        + Spelling.likely(typed.replaceFirst("^-+", "--"), flags)
                                .map(near -> " Did you mean " + near + "?")
                                .orElse("");
            }
            String takes =
                    command.operand().map(operand -> "one " + operand.label()).orElse("only options");
            return "'%s' takes %s, so '%s' is one argument too many. Put a value that has spaces in quotes."
                    .formatted(name, takes, word);
        }
        if (wrong instanceof OverwrittenOptionException twice && twice.getOverwritten() instanceof OptionSpec option) {
            return option.longestName() + " is given twice. Give it once.";
        }
        if (wrong instanceof MissingParameterException missing) {
            return missing.getMissing().get(0) instanceof OptionSpec option
                    ? "%1$s needs a value: %1$s %2$s.".formatted(option.longestName(), option.paramLabel())
                    : command.operand()
                            .map(operand ->
                                    "'%s' needs a %s. %s".formatted(name, operand.label(), operand.description()))
                            .orElseThrow();
        }
        return wrong.getMessage() + ".";
    }

    /** Returns all commands under one root, for the overview and for completion. */
    public static CommandLine root(Map<String, Command> commands) {
        CommandSpec root = CommandSpec.create().name("nilometer");
        commands.forEach((name, command) -> root.addSubcommand(name, new Syntax(name, command).spec()));
        root.usageMessage()
                .customSynopsis("nilometer COMMAND [OPTIONS]")
                .description("Finds where time series changed, and which model describes each part.")
                .commandListHeading("%nCommands%n")
                .footer("%nStart with 'nilometer detect FILE'. 'nilometer COMMAND --help' lists a command's options.")
                .width(HELP_WIDTH);
        return new CommandLine(root);
    }

    private CommandSpec spec() {
        CommandSpec spec = bareSpec();
        spec.usageMessage().description(command.summary());
        int order = 0;
        for (FlagGroup group : command.flags()) {
            ArgGroupSpec.Builder section = ArgGroupSpec.builder()
                    .heading("%n" + group.heading() + "%n")
                    .validate(false)
                    .order(order);
            for (Flag flag : group.flags()) {
                section.addArg(option(flag).order(order++).build());
            }
            if (!group.flags().isEmpty()) {
                spec.addArgGroup(section.build());
            }
        }
        return spec;
    }

    /** Returns how the command is called, such as "nilometer detect FILE [OPTIONS]". */
    public String synopsis() {
        return "nilometer " + name
                + command.operand()
                        .map(operand -> operand.required() ? " " + operand.label() : " [" + operand.label() + "]")
                        .orElse("")
                + (command.flags().isEmpty() ? "" : " [OPTIONS]");
    }

    /** Returns the text of {@code --help}. */
    public String help(int width) {
        CommandSpec spec = spec();
        spec.parser().separator(" ");
        spec.usageMessage()
                .customSynopsis(synopsis())
                .sortOptions(false)
                .width(Math.max(80, Math.min(width, HELP_WIDTH)))
                .longOptionsMaxWidth(FLAG_COLUMN_WIDTH);
        String examples =
                command.examples().isEmpty() ? "" : "\nExamples\n  " + String.join("\n  ", command.examples()) + "\n";
        return new CommandLine(spec).getUsageMessage(Help.Ansi.OFF) + examples;
    }

    private CommandSpec bareSpec() {
        CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
        spec.parser().expandAtFiles(false).posixClusteredShortOptionsAllowed(false);
        Optional<Operand> operand = command.operand();
        if (operand.isPresent()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index("0")
                    .arity(operand.get().required() ? "1" : "0..1")
                    .required(operand.get().required())
                    .type(String.class)
                    .paramLabel(operand.get().label())
                    .description(operand.get().description())
                    .build());
        }
        return spec;
    }

    private static OptionSpec.Builder option(Flag flag) {
        OptionSpec.Builder option =
                OptionSpec.builder(flag.name()).description(flag.help().replace("%", "%%"));
        if (flag.label().isEmpty()) {
            return option.type(boolean.class).arity("0");
        }
        if (flag.label().contains("|")) {
            option.completionCandidates(
                    List.of(flag.label().replaceFirst("^\\[.*]", "").split("\\|", -1)));
        }
        return option.type(flag.isRepeatable() ? String[].class : String.class)
                .arity("1")
                .paramLabel(flag.label());
    }
}
