package io.github.nilometer.engine.settings;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Spec;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoublePredicate;

/** Checks the text of each setting. */
final class SettingForms {
    private static final int MOST_WINDOW_ROWS = 1_000_000;

    private SettingForms() {}

    /** Returns the text in a standard spelling, so that equal settings compare equal. */
    static String normalised(Setting setting, String text) {
        return switch (setting) {
            case MODEL, HAZARD, PRUNE, NEIGHBOURS, TRANSFORM -> Spec.parse(text).toString();
            case PRESET, SITES -> text;
            case SCALE -> choice(setting, text, "whole", "running", "none");
            case SURVEY -> choice(setting, text, "on", "off");
            case ABSENT -> choice(setting, text, "missing", "zero", "skip");
            case LEARN -> choice(setting, text, "online", "off");
            case OUTLIERS -> outlierRate(text);
            case CONFIDENCE -> number(setting, text, "a chance above 0 and below 1", level -> level > 0 && level < 1);
            case MIN_LENGTH -> wholeNumber(setting, text, 1, 1L << 53, "a number of rows of 1 or more");
            case MIN_CHANGE -> smallestChange(text);
            case SCORE_FROM, SCORE_TO -> wholeNumber(setting, text, 0, 1L << 53, "a row index of 0 or more");
            case SGV_WINDOW -> wholeNumber(setting, text, 1, MOST_WINDOW_ROWS, "1 to " + MOST_WINDOW_ROWS + " rows");
            case SLEEP_AFTER -> wholeNumber(setting, text, 0, MOST_WINDOW_ROWS, "0 to " + MOST_WINDOW_ROWS + " rows");
        };
    }

    private static String choice(Setting setting, String text, String... choices) {
        if (!List.of(choices).contains(text)) {
            throw new ConfigurationException(refusal(setting, text, "one of " + String.join(", ", choices)));
        }
        return text;
    }

    private static String outlierRate(String text) {
        String valid =
                "a chance of at least 0 and below 0.5; or auto, or auto:LEAST with a chance above 0, to learn it";
        if (text.equals("auto")) {
            return "auto:0.01";
        }
        String mode = text.startsWith("auto:") ? "auto:" : "";
        return mode
                + number(
                        Setting.OUTLIERS,
                        text.substring(mode.length()),
                        valid,
                        rate -> (mode.isEmpty() ? rate >= 0 : rate > 0) && rate < 0.5);
    }

    private static String smallestChange(String text) {
        String column = text.substring(0, text.lastIndexOf('=') + 1);
        String unit = text.endsWith("sd") ? "sd" : text.endsWith("%") ? "%" : "";
        String size =
                text.substring(column.length(), text.length() - unit.length()).strip();
        String valid =
                "a size of 0 or more, as SIZE or COLUMN=SIZE; 0.5sd is half of the series' spread, and 5% a share of the level before";
        return column + number(Setting.MIN_CHANGE, size, valid, value -> value >= 0 && value < 1e100) + unit;
    }

    private static String wholeNumber(Setting setting, String text, long least, long most, String valid) {
        return number(setting, text, valid, value -> value >= least && value <= most && value == Math.rint(value));
    }

    private static String number(Setting setting, String text, String valid, DoublePredicate test) {
        BigDecimal number;
        try {
            number = new BigDecimal(text);
        } catch (NumberFormatException notNumber) {
            throw new ConfigurationException(refusal(setting, text, valid), notNumber);
        }
        if (!test.test(number.doubleValue())) {
            throw new ConfigurationException(refusal(setting, text, valid));
        }
        return BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
    }

    private static String refusal(Setting setting, String text, String valid) {
        return "The setting '%s' cannot be '%s'. It takes %s.".formatted(setting.key(), text, valid);
    }
}
