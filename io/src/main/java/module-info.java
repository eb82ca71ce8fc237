/** Tables in, universe files, and results out. */
@SuppressWarnings("module") // The command and the report are built after this module.
module io.github.nilometer.io {
    requires transitive io.github.nilometer.engine;
    requires com.google.common;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires org.yaml.snakeyaml;

    exports io.github.nilometer.io.json to
            io.github.nilometer.cli,
            io.github.nilometer.report;
    exports io.github.nilometer.io.safe to
            io.github.nilometer.cli,
            io.github.nilometer.report;
    exports io.github.nilometer.io.table;
    exports io.github.nilometer.io.universe;
    exports io.github.nilometer.io.result to
            io.github.nilometer.cli,
            io.github.nilometer.report;
    exports io.github.nilometer.io.stream to
            io.github.nilometer.cli;
}
