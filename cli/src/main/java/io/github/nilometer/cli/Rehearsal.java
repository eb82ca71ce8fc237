package io.github.nilometer.cli;

import io.github.nilometer.cli.command.Console;
import io.github.nilometer.cli.command.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Goes through the usual commands once, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private static final int ROWS = 60;

    private Rehearsal() {}

    /** Works in the folder that is named. A command that fails, as when its models are not installed, does no harm. */
    public static void main(String[] words) throws IOException {
        Main.prepareProcess();
        Path folder = Path.of(words[0]);
        // A plugins folder is searched, but not the real one, whose code is not ours to run here.
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        Files.createFile(plugins.resolve("README.md"));
        System.setProperty("nilometer.home", folder.toString());
        Random noise = new Random(1);
        StringBuilder years = new StringBuilder("year,a\n");
        StringBuilder days = new StringBuilder("date,a,b\n");
        for (int row = 0; row < ROWS; row++) {
            float value = (row < ROWS / 2 ? 0 : 9) + (row == ROWS - 9 ? 50 : 0) + noise.nextFloat();
            years.append(1900 + row).append(',').append(value).append('\n');
            days.append(LocalDate.ofEpochDay(row)).append(',').append(value).append(',');
            days.append(row == 1 ? "" : noise.nextInt(9)).append('\n');
        }
        // A longer series with memory and a cycle, which the survey looks at more closely.
        StringBuilder hours = new StringBuilder("time,a\n");
        double slow = 0;
        for (int row = 0; row < 12 * ROWS; row++) {
            slow = 0.8 * slow + noise.nextGaussian();
            hours.append(LocalDate.EPOCH.atStartOfDay().plusHours(row)).append(',');
            hours.append((float) (slow + (row % 24 < 9 ? 0 : 9))).append('\n');
        }
        Path timed = Files.writeString(folder.resolve("hours.csv"), hours);
        Path bare =
                Files.writeString(folder.resolve("bare.csv"), hours.toString().replaceAll("(?m)^.*,", ""));
        Path one = Files.writeString(folder.resolve("years.csv"), years);
        Path two = Files.writeString(folder.resolve("days.csv"), days);
        Path universe = Files.writeString(folder.resolve("universe.yaml"), "model:\n  - bvar:lags=1..2\n");
        run(one, "detect", one);
        run(timed, "detect", timed);
        run(bare, "detect", bare);
        run(one, "detect", one, "--model", "bar:lags=1..2,prior-variance=0.1", "--hazard", "constant:mean=99");
        run(one, "detect", one, "--preset", "forecast", "--format", "csv");
        run(two, "detect", "-", "--format", "json", "--steps", folder.resolve("steps.jsonl"));
        run(two, "detect", two, "--universe", universe, "--horizon", 2);
        run(two, "detect", two, "--separately", "--min-change", "5%", "--fail-on-change", 9, "--format", "markdown");
        run(one, "watch");
    }

    private static void run(Path input, Object... words) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Object word : words) {
            texts.add(word.toString());
        }
        try (InputStream in = Files.newInputStream(input)) {
            OutputStream nowhere = OutputStream.nullOutputStream();
            Main.run(texts, new Console(in, nowhere, nowhere, new Terminal(true, true, 80)));
        }
    }
}
