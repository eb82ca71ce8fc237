/** Records a run and writes it as one self-contained HTML page. */
// A webjar has no module descriptor, and the command is built after this module.
@SuppressWarnings({"requires-automatic", "module", "exports"})
module io.github.nilometer.report {
    requires transitive io.github.nilometer.engine;
    requires com.google.common;
    requires io.github.nilometer.io;
    requires uplot;

    exports io.github.nilometer.report;
    exports io.github.nilometer.report.keys to
            io.github.nilometer.cli;
}
