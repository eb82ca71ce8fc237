package io.github.nilometer.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Names a stream after its records' key, so that different keys have different names and a name gives its key back. */
final class RecordKeys {
    private static final String BINARY = "bytes:";
    private static final Pattern BINARY_NAME = Pattern.compile(BINARY + "(?:[0-9a-f]{2})++");

    private RecordKeys() {}

    /** Returns a key's text. One that is not UTF-8, or looks like the name of such a key, is given in hexadecimal. */
    static String name(byte[] key) {
        String text = new String(key, UTF_8);
        return Utf8.isWellFormed(key) && !BINARY_NAME.matcher(text).matches()
                ? text
                : BINARY + HexFormat.of().formatHex(key);
    }

    static byte[] key(String name) {
        return BINARY_NAME.matcher(name).matches()
                ? HexFormat.of().parseHex(name.substring(BINARY.length()))
                : name.getBytes(UTF_8);
    }
}
