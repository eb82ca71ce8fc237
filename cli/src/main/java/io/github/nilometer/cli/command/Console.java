package io.github.nilometer.cli.command;

import io.github.nilometer.io.safe.SafeText;
import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** A command's standard streams. Both outputs are UTF-8 whatever the locale. */
public final class Console {
    private final InputStream in;
    private final Writer out;
    private final PrintStream err;
    private final Terminal terminal;
    private boolean quiet;
    private int exitCode;

    /** Wraps three streams. */
    public Console(InputStream in, OutputStream out, OutputStream err, Terminal terminal) {
        this.in = in;
        this.out = new BufferedWriter(new OutputStreamWriter(new StandardOutput(out), StandardCharsets.UTF_8));
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
        this.terminal = terminal;
    }

    /** Returns standard input. */
    public InputStream in() {
        return in;
    }

    /** Returns standard output, for results only. It is buffered, and flushed when the command ends. Do not close it. */
    public Writer out() {
        return out;
    }

    /** Returns standard error. Prefer {@link #note}. */
    public PrintStream err() {
        return err;
    }

    /** Returns which streams a person is looking at. */
    public Terminal terminal() {
        return terminal;
    }

    /** Drops all later notes and progress. Errors are still shown. */
    public void silence() {
        quiet = true;
    }

    /** Writes one line, which may hold users' text, to standard error. */
    public void note(String line) {
        if (!quiet) {
            err.print(SafeText.forTerminal(line) + "\n");
        }
    }

    /** Says why the check failed, even if silenced, and has the command end with exit code 3. */
    public void failCheck(String verdict) {
        exitCode = 3;
        err.print("nilometer: " + SafeText.forTerminal(verdict) + "\n");
    }

    /** Returns the exit code of a command that has done its work. */
    public int exitCode() {
        return exitCode;
    }

    /** Starts a timer for work of unknown length, such as "Reading". Close it to wipe it. */
    public Progress waiting(String work) {
        return progress(0, work);
    }

    /** Starts a progress bar that counts up to a total of things, such as "rows". Close it to wipe it. */
    public Progress progress(long total, String things) {
        return new Progress(terminal.showsErrors() && !quiet ? err : null, terminal.width(), total, things);
    }
}
