package io.github.nilometer.benchmarks.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The last release, built from this clone's history, for figures that compare with it. */
public final class Release {
    private static final Pattern BASELINE = Pattern.compile("<baseline>(\\w+)</baseline>");

    private Release() {}

    /** Returns its command. */
    public static String command() throws IOException, InterruptedException {
        return built("cli").resolve("cli/target/nilometer/bin/nilometer").toString();
    }

    /** Returns the class path of its benchmarks, which holds its libraries too. */
    public static String classPath() throws IOException, InterruptedException {
        Path target = built("benchmarks").resolve("benchmarks/target");
        return target.resolve("classes") + File.pathSeparator + target.resolve("lib") + File.separator + "*";
    }

    /**
     * Returns the root of a checkout in which this module is packaged. That takes a minute the first time.
     *
     * @throws Skipped if this copy of the project does not have the commit
     */
    public static Path built(String module) throws IOException, InterruptedException {
        Matcher baseline = BASELINE.matcher(Files.readString(Data.root().resolve("pom.xml")));
        if (!baseline.find()) {
            throw new Skipped("The root pom names no baseline.");
        }
        String commit = baseline.group(1);
        String here = Data.root().toString();
        Path root = Processes.scratch().resolve("release-" + commit);
        if (!Files.isDirectory(root)) {
            try {
                Processes.run(List.of("git", "-C", here, "cat-file", "-e", commit + "^{commit}"));
            } catch (IOException absent) {
                throw new Skipped("The release " + commit + " is not in this copy's history. Use a full clone.");
            }
            Processes.run(List.of("git", "clone", "--quiet", "--shared", "--no-checkout", here, root.toString()));
        }
        Path stamp = root.resolve(module).resolve("target/built");
        if (!Files.exists(stamp)) {
            Processes.run(List.of("git", "-C", root.toString(), "checkout", "--quiet", commit));
            Processes.run(List.of(
                    "mvn",
                    "-B",
                    "-q",
                    "-f",
                    root.toString(),
                    "-Dquick",
                    "-Dmaven.test.skip",
                    "-pl",
                    module,
                    "-am",
                    "package"));
            Files.createFile(stamp);
        }
        return root;
    }
}
