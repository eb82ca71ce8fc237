/** Records a run and writes it as one self-contained HTML page. */
@SuppressWarnings("requires-automatic") // A webjar has no module descriptor.
module io.github.nilometer.report {
    requires transitive io.github.nilometer.engine;
    requires com.google.common;
    requires io.github.nilometer.io;
    requires uplot;

    exports io.github.nilometer.report;
}
