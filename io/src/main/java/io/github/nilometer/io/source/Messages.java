package io.github.nilometer.io.source;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.io.safe.SafeText;
import java.util.ArrayList;
import java.util.List;

/** The wording that messages about input share. */
public final class Messages {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 8;

    private Messages() {}

    /** Returns a refusal that starts with its place. */
    public static ConfigurationException refusal(String place, String causeAndWayOut) {
        return new ConfigurationException(SafeText.forTerminal(place + ": " + causeAndWayOut));
    }

    /** Returns a refusal that starts with its place, and keeps the failure behind it. */
    public static ConfigurationException refusal(String place, String causeAndWayOut, Throwable failure) {
        return new ConfigurationException(SafeText.forTerminal(place + ": " + causeAndWayOut), failure);
    }

    /** Returns the user's text in quotes, cut short and fit for a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + SafeText.forTerminal(shown) + "'";
    }

    /** Returns the first few names in quotes, and a count of the rest. */
    public static String list(List<String> names) {
        List<String> shown = new ArrayList<>();
        for (String name : names.subList(0, Math.min(names.size(), LONGEST_LIST))) {
            shown.add(quote(name));
        }
        int rest = names.size() - shown.size();
        return String.join(", ", shown) + (rest > 0 ? " and " + rest + " more" : "");
    }
}
