package io.github.nilometer.cli.describe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Arguments;
import io.github.nilometer.cli.command.Command;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.FlagGroup;
import io.github.nilometer.cli.command.Operand;
import io.github.nilometer.cli.options.Installation;
import io.github.nilometer.cli.options.SharedFlags;
import io.github.nilometer.engine.plugins.ExtensionPoint;
import io.github.nilometer.engine.plugins.Plugin;
import io.github.nilometer.io.result.TextTable;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.safe.Spelling;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** {@code nilometer plugins [ID]}. */
public final class PluginsCommand implements Command {
    @Override
    public String summary() {
        return "Lists the installed models, hazards, neighbourhoods, pruners, presets and transforms.";
    }

    @Override
    public Optional<Operand> operand() {
        return Optional.of(new Operand("ID", "A provider whose options to show.", false));
    }

    @Override
    public List<FlagGroup> flags() {
        return List.of(FlagGroup.of("Options", SharedFlags.PLUGIN_DIR));
    }

    @Override
    public List<String> examples() {
        return List.of("nilometer plugins", "nilometer plugins bar");
    }

    @Override
    public void run(Arguments arguments, Console console) throws IOException {
        Catalogue catalogue = new Catalogue(Installation.find(arguments));
        if (arguments.operand().isPresent()) {
            describe(arguments.operand().get(), catalogue, console.out());
        } else {
            list(catalogue, console.out());
        }
        catalogue.installation().checked();
    }

    private static void list(Catalogue catalogue, Writer out) throws IOException {
        for (ExtensionPoint<?> point : ExtensionPoint.all()) {
            TextTable table = new TextTable();
            for (Plugin<?> plugin : catalogue.of(point)) {
                table.row(List.of(plugin.id(), catalogue.summary(plugin)));
                table.row(List.of("", origin(plugin, catalogue)));
            }
            out.write(Catalogue.heading(point) + (catalogue.of(point).isEmpty() ? "\n  none\n" : "\n"));
            table.write(out);
            out.write('\n');
        }
        out.write("'nilometer plugins ID' shows a provider's options.\n");
    }

    private static String origin(Plugin<?> plugin, Catalogue catalogue) {
        return ("Version " + catalogue.version(plugin) + ", from " + plugin.source() + ". "
                        + catalogue.composition(plugin))
                .strip();
    }

    private static void describe(String id, Catalogue catalogue, Writer out) throws IOException {
        Set<String> ids = new TreeSet<>();
        List<Plugin<?>> found = new ArrayList<>();
        for (ExtensionPoint<?> point : ExtensionPoint.all()) {
            for (Plugin<?> plugin : catalogue.of(point)) {
                ids.add(plugin.id());
                if (plugin.id().equals(id)) {
                    found.add(plugin);
                }
            }
        }
        if (found.isEmpty()) {
            // A plugin that could not be loaded is the likelier cause.
            catalogue.installation().checked();
            throw new ConfigurationException("No plugin has the id '%s'. The nearest is '%s'. Installed: %s."
                    .formatted(id, Spelling.nearest(id, ids).orElse(""), String.join(", ", ids)));
        }
        for (int i = 0; i < found.size(); i++) {
            out.write(i == 0 ? "" : "\n");
            describe(found.get(i), catalogue, out);
        }
    }

    private static void describe(Plugin<?> plugin, Catalogue catalogue, Writer out) throws IOException {
        out.write(SafeText.forTerminal(plugin.id() + " (" + plugin.extensionPoint() + "): " + catalogue.summary(plugin))
                + "\n");
        out.write(SafeText.forTerminal(origin(plugin, catalogue)) + "\n\n");
        TextTable table = new TextTable();
        List<String> flags = catalogue.presetFlags(plugin);
        List<List<String>> options = catalogue.options(plugin);
        flags.forEach(table::remark);
        for (List<String> option : options) {
            table.row(List.of(option.get(0), option.get(3)));
            table.row(List.of("", "Values: " + option.get(1) + ". Default: " + option.get(2) + "."));
        }
        out.write(
                !flags.isEmpty()
                        ? "For one series it stands for these flags, before it has looked at the data\n"
                        : options.isEmpty()
                                ? "It has no options of its own.\n"
                                : "Options, as in ID:key=value,key=value\n");
        table.write(out);
        if (plugin.extensionPoint().equals(ExtensionPoint.MODEL)) {
            out.write("\nEvery model also takes name and weight. A range such as 1..3 gives one model per value.\n");
        } else if (plugin.extensionPoint().equals(ExtensionPoint.NEIGHBOURHOOD)) {
            out.write("\nEvery neighbourhood system also takes name.\n");
        }
    }
}
