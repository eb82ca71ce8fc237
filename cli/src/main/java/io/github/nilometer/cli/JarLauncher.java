package io.github.nilometer.cli;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What {@code java -jar} starts. It does the launcher script's part: every jar beside this one is on the class path,
 * and the folder above them is the home. It can use nothing but the JDK, since only its own jar is loaded so far.
 */
public final class JarLauncher {
    private JarLauncher() {}

    /** Runs the command, which ends the process. */
    public static void main(String[] words) throws IOException, URISyntaxException, ReflectiveOperationException {
        Path own = Path.of(JarLauncher.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path lib = own.toRealPath().resolveSibling("");
        SortedMap<String, URL> jars = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(lib, "*.jar")) {
            for (Path jar : files) {
                jars.put(jar.toString(), jar.toUri().toURL());
            }
        }
        System.setProperty("java.class.path", String.join(File.pathSeparator, jars.keySet()));
        System.getProperties()
                .putIfAbsent("nilometer.home", lib.resolveSibling("").toString());

        ClassLoader loader =
                new URLClassLoader(jars.values().toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        if (loader.getResource("io/github/nilometer/engine/Detector.class") == null) {
            System.err.println(
                    "nilometer: The other jars are not in " + lib + ". Run this one in the distribution's lib folder.");
            System.exit(1);
        }
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass(JarLauncher.class.getPackageName() + ".Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) words);
    }
}
