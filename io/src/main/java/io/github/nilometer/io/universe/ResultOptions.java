package io.github.nilometer.io.universe;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Option;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** What a result holds beside the changes. A key is the name of the command's flag without its dashes. Immutable. */
public final class ResultOptions {
    private static final Option<Integer> HORIZON = Option.ofInt("horizon", "The number of rows to forecast.")
            .atLeast(0)
            .atMost(1000)
            .optional("1, or with exogenous columns the trailing rows whose series are empty");
    private static final Option<Double> INTERVAL = Option.ofDouble(
                    "interval", "The share that a forecast's interval covers.")
            .above(0)
            .below(1)
            .withDefault(0.9);
    private static final Option<String> BAYES_FACTOR = Option.ofText(
                    "bayes-factor", "Two models whose log Bayes factor is followed, as 'FIRST vs SECOND'.")
            .optional("none");
    private static final Option<String> FORMAT = Option.ofChoice(
                    "format",
                    "The form of the result. markdown suits a pull request.",
                    "text",
                    "json",
                    "csv",
                    "markdown")
            .withDefault("text");
    private static final Option<Integer> FAIL_ON_CHANGE = Option.ofInt(
                    "fail-on-change", "Exit with 3 if a change that reaches --confidence began in so many last rows.")
            .atLeast(1)
            .optional("never");
    private static final Option<String> WORSE = Option.ofText(
                    "worse", "The direction of change that fails the check, for all series or for one.")
            .optional("any change");
    private static final List<Option<?>> DECLARED =
            List.of(FORMAT, HORIZON, INTERVAL, BAYES_FACTOR, FAIL_ON_CHANGE, WORSE);

    private final Map<String, List<String>> values;

    private ResultOptions(Map<String, List<String>> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /** Returns the options with nothing set. */
    public static ResultOptions defaults() {
        return new ResultOptions(Map.of());
    }

    /** Returns every option's key, valid values and meaning, in the order of help. */
    public static List<Option<?>> declared() {
        return DECLARED;
    }

    /** Returns whether the option with this key takes several values. */
    static boolean isRepeatable(String key) {
        return key.equals(BAYES_FACTOR.key()) || key.equals(WORSE.key());
    }

    /**
     * Returns a copy with one more value of a repeatable option, or with the value of another option replaced.
     *
     * @throws ConfigurationException for an unknown key or an invalid value
     */
    public ResultOptions with(String key, String value) {
        Option<?> option = option(key);
        try {
            Options.of(Spec.of("result", Map.of(key, value.strip())), DECLARED);
        } catch (ConfigurationException invalid) {
            throw new ConfigurationException(
                    "The setting '%s' cannot be '%s'. It takes %s.".formatted(key, value, option.validValues()),
                    invalid);
        }
        if (option.equals(WORSE) && !value.strip().matches("(.+=)?(up|down)")) {
            throw new ConfigurationException(
                    "The setting 'worse' cannot be '%s'. It takes up or down, or COLUMN=up or COLUMN=down."
                            .formatted(value));
        }
        List<String> texts = new ArrayList<>(isRepeatable(key) ? all(option) : List.of());
        texts.add(value.strip());
        Map<String, List<String>> changed = new LinkedHashMap<>(values);
        changed.put(key, List.copyOf(texts));
        return new ResultOptions(changed);
    }

    private static Option<?> option(String key) {
        for (Option<?> option : DECLARED) {
            if (option.key().equals(key)) {
                return option;
            }
        }
        throw new ConfigurationException("There is no result option '%s'. The options are: %s."
                .formatted(
                        key,
                        String.join(", ", DECLARED.stream().map(Option::key).toList())));
    }

    /** Returns a copy in which each option that the others have takes their values instead. */
    public ResultOptions overriddenBy(ResultOptions others) {
        Map<String, List<String>> changed = new LinkedHashMap<>(values);
        changed.putAll(others.values);
        return new ResultOptions(changed);
    }

    /** Returns the options that are set, by key. */
    public Map<String, List<String>> values() {
        return values;
    }

    /** Returns the form of the result: text, json, csv or markdown. */
    public String format() {
        return parsed().get(FORMAT);
    }

    /** Returns the number of rows to forecast, if it is set. */
    public OptionalInt horizon() {
        return all(HORIZON).isEmpty() ? OptionalInt.empty() : OptionalInt.of(parsed().get(HORIZON));
    }

    /** Returns the share that a forecast's interval covers. */
    public double interval() {
        return parsed().get(INTERVAL);
    }

    /** Returns the pairs of models to compare, as they were written. */
    public List<String> bayesFactors() {
        return all(BAYES_FACTOR);
    }

    /** Returns the number of last rows in which a change fails the check, if there is to be one. */
    public OptionalInt failOnChange() {
        return all(FAIL_ON_CHANGE).isEmpty() ? OptionalInt.empty() : OptionalInt.of(parsed().get(FAIL_ON_CHANGE));
    }

    /** Returns the directions that fail the check, each as [COLUMN=]up or [COLUMN=]down. */
    public List<String> worse() {
        return all(WORSE);
    }

    /** Returns a copy with other directions that fail the check. */
    ResultOptions withWorse(List<String> directions) {
        Map<String, List<String>> changed = new LinkedHashMap<>(values);
        changed.compute(WORSE.key(), (key, earlier) -> directions.isEmpty() ? null : directions);
        return new ResultOptions(changed);
    }

    private List<String> all(Option<?> option) {
        return values.getOrDefault(option.key(), List.of());
    }

    private Options parsed() {
        Map<String, String> first = new LinkedHashMap<>();
        for (Map.Entry<String, List<String>> entry : values.entrySet()) {
            first.put(entry.getKey(), entry.getValue().get(0));
        }
        return Options.of(Spec.of("result", first), DECLARED);
    }
}
