/** The {@code nilometer} command. It exports nothing, and finds every plugin at run time. */
module io.github.nilometer.cli {
    requires io.github.nilometer.io;
    requires io.github.nilometer.report;
    requires com.google.common;
    requires info.picocli;
}
