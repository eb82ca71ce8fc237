package io.github.nilometer.cli.describe;

import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Flag;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.command.Syntax;
import io.github.nilometer.cli.options.Installation;
import io.github.nilometer.cli.options.SharedFlags;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.io.safe.SafeText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** {@code nilometer reference}, which writes {@code docs/reference.md}. */
public final class ReferenceCommand implements Command {
    private static final String INTRODUCTION = """
            # Reference

            Every command, setting and plugin option. This page is generated from their declarations by
            `./nilometer reference > docs/reference.md`, and the build fails when it is stale.

            A *spec* is `id` or `id:key=value,key=value`. `2/1` is a list, and `1..3` gives one model or hazard per value.
            Every model spec also takes `name` and `weight`, and every neighbourhood spec `name`.
            """;

    private final Supplier<Map<String, Command>> commands;

    /** Takes the way to get every command, by name. */
    public ReferenceCommand(Supplier<Map<String, Command>> commands) {
        this.commands = commands;
    }

    @Override
    public String summary() {
        return "Prints every command, setting and plugin option as Markdown.";
    }

    @Override
    public List<FlagGroup> flags() {
        return List.of(FlagGroup.of("Options", SharedFlags.PLUGIN_DIR));
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        StringBuilder page = new StringBuilder(INTRODUCTION);
        List<FlagGroup> shared =
                List.of(SharedFlags.detector(), SharedFlags.reading(), SharedFlags.result(), SharedFlags.running());
        page.append("\n## Commands\n");
        commands.get().forEach((name, command) -> command(page, name, command, shared));
        page.append(
                        "\n## Shared flags\n\nThose of the first three tables, but for `--universe`, are also the keys of a")
                .append(" [universe file](universe-files.md).\n");
        for (FlagGroup group : shared) {
            page.append("\n### ").append(group.heading()).append('\n');
            flags(page, group.flags());
        }
        Catalogue catalogue = new Catalogue(Installation.find(arguments));
        for (ExtensionPoint<?> point : ExtensionPoint.all()) {
            page.append("\n## ").append(Catalogue.heading(point)).append('\n');
            catalogue.of(point).forEach(plugin -> plugin(page, plugin, catalogue));
        }
        catalogue.installation().checked();
        console.out().append(page);
    }

    private static void command(StringBuilder page, String name, Command command, List<FlagGroup> shared) {
        page.append("\n### `" + new Syntax(name, command).synopsis() + "`\n\n" + escaped(command.summary()));
        command.operand()
                .ifPresent(operand -> page.append("\n`" + operand.label() + "`: " + escaped(operand.description())));
        page.append('\n');
        List<Flag> own = new ArrayList<>();
        command.flags().forEach(group -> own.addAll(group.flags()));
        List<String> borrowed = new ArrayList<>();
        for (FlagGroup group : shared) {
            List<String> lacking = group.flags().stream()
                    .filter(flag -> !own.contains(flag))
                    .map(flag -> "`" + flag.name() + "`")
                    .toList();
            if (2 * lacking.size() < group.flags().size()) {
                own.removeAll(group.flags());
                borrowed.add(
                        group.heading() + (lacking.isEmpty() ? "" : " (without " + String.join(", ", lacking) + ")"));
            }
        }
        if (!borrowed.isEmpty()) {
            page.append("\n[Shared flags](#shared-flags): " + String.join("; ", borrowed) + ".\n");
        }
        flags(page, own);
    }

    private static void flags(StringBuilder page, List<Flag> flags) {
        List<List<String>> rows = flags.stream()
                .map(flag -> List.of((flag.name() + " " + flag.label()).strip(), flag.help()))
                .toList();
        table(page, List.of("Flag", "Meaning"), rows);
    }

    private static void plugin(StringBuilder page, Plugin<?> plugin, Catalogue catalogue) {
        page.append("\n### `" + SafeText.forTerminal(plugin.id()) + "`\n\n")
                .append(escaped(catalogue.summary(plugin) + " " + catalogue.composition(plugin))
                        .strip())
                .append('\n');
        table(page, Catalogue.OPTION_COLUMNS, catalogue.options(plugin));
        List<String> flags = catalogue.presetFlags(plugin);
        if (!flags.isEmpty()) {
            page.append("\nFor one series it stands for these flags, before it has looked at the data:\n\n");
            flags.forEach(flag -> page.append("    " + SafeText.forTerminal(flag) + "\n"));
        }
    }

    /** The first cell of each row is code. */
    private static void table(StringBuilder page, List<String> columns, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        page.append("\n| " + String.join(" | ", columns) + " |\n");
        page.append("| " + String.join(" | ", Collections.nCopies(columns.size(), "---")) + " |\n");
        for (List<String> row : rows) {
            page.append("| `" + SafeText.forTerminal(row.get(0)).replace("|", "\\|") + "` |");
            row.subList(1, row.size()).forEach(cell -> page.append(" " + escaped(cell) + " |"));
            page.append('\n');
        }
    }

    private static String escaped(String text) {
        return SafeText.forTerminal(text).replaceAll("[|<*]", "\\\\$0");
    }
}
