package io.github.nilometer.cli.watch;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.cli.command.Console;
import io.github.nilometer.engine.plugins.PluginException;
import io.github.nilometer.io.safe.SafeText;
import io.github.nilometer.io.stream.StateFile;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.SyncFailedException;
import java.util.Timer;
import java.util.TimerTask;

/**
 * Runs a feed, and saves it periodically, at its end and when the process is told to stop. An alert is always written
 * before the state that records it, so a kill can repeat a line but cannot lose one.
 */
final class StateKeeper {
    private final StateFile file;
    private final Feed feed;
    private final LiveInput input;
    private final Console console;
    private boolean isFailing;
    private boolean isOver;

    StateKeeper(StateFile file, Feed feed, LiveInput input, Console console) {
        this.file = file;
        this.feed = feed;
        this.input = input;
        this.console = console;
    }

    void run(double secondsBetweenSaves) throws IOException {

        Thread hook = new Thread(this::stop, "nilometer-stop");
        Runtime.getRuntime().addShutdownHook(hook);
        Timer timer = new Timer("nilometer-save", true);
        try {
            schedule(timer, Math.round(1000 * secondsBetweenSaves));
            takeRows();
            save();
        } finally {
            isOver = true;
            timer.cancel();
            input.leave();
            withdraw(hook);
        }
    }

    private void takeRows() throws IOException {
        try {
            while (feed.advance(input::hasEndedInsideLine)) {
                input.yieldTurn();
            }
        } catch (ConfigurationException refusal) {
            saveOrWarn();
            throw refusal;
        }
    }

    /** The pause starts when a save ends, so that slow saves cannot crowd out the rows. */
    private void schedule(Timer timer, long millis) {
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        input.inTurn(() -> {
                            if (!isOver) {
                                saveOrWarn();
                                schedule(timer, millis);
                            }
                        });
                    }
                },
                millis);
    }

    private void stop() {
        try {
            if (!input.stop()) {
                warn("The latest rows could not be saved in time, so the earlier state is kept.");
            } else if (!isOver) {
                feed.finish();
                save();
            }
        } catch (InterruptedException | IOException | ConfigurationException | PluginException failure) {
            warn(String.valueOf(failure.getMessage()));
        }
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyStopping) {
            // The hook finds that the run is over.
        }
    }

    /** A full disk must not stop the alerts. It is reported once, until a save works again. */
    private void saveOrWarn() {
        try {
            save();
        } catch (ConfigurationException | PluginException failure) {
            if (!isFailing) {
                warn(String.valueOf(failure.getMessage()));
            }
            isFailing = true;
        }
    }

    private void save() {
        if (feed.needsSaving()) {
            syncAlerts();
            file.write(feed.state());
            feed.markSaved();
            if (isFailing) {
                console.note("The state is being saved again.");
            }
            isFailing = false;
        }
    }

    private static void syncAlerts() {
        try {
            FileDescriptor.out.sync();
        } catch (SyncFailedException notAFile) {
            // A pipe or a terminal has nothing to bring to disk.
        }
    }

    private void warn(String message) {
        console.err().print("nilometer: " + SafeText.forTerminal(message) + "\n");
    }
}
