package io.github.nilometer.flink.job;

import com.google.common.collect.Maps;
import io.github.nilometer.api.ConfigurationException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings of the Kafka clients. Any value may be a secret, or hold one by mistake, so no message shows one,
 * and no failure that might is kept as a cause.
 */
final class KafkaSettings {
    private static final Pattern KEY = Pattern.compile("[^\\s\"']+");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

    private final Map<String, String> values = new LinkedHashMap<>();

    /** Reads a properties file, if there is one, and then flags of the form KEY=VALUE, which override it. */
    KafkaSettings(@Nullable Path file, List<String> flags) {
        if (file != null) {
            values.putAll(read(file));
        }
        for (int place = 0; place < flags.size(); place++) {
            String[] parts = flags.get(place).split("=", 2);
            if (parts.length < 2 || !KEY.matcher(parts[0]).matches()) {
                throw new ConfigurationException(
                        "--kafka number %s is not of the form KEY=VALUE. It is not shown, since it may hold a secret."
                                .formatted(place + 1));
            }
            values.put(parts[0], parts[1]);
        }
        // What a provider stands for may be known only where the tasks run.
        if (!values.containsKey(AbstractConfig.CONFIG_PROVIDERS_CONFIG)) {
            Stream.of(ConsumerConfig.configDef(), ProducerConfig.configDef())
                    .flatMap(known -> known.configKeys().values().stream())
                    .filter(key -> values.containsKey(key.name))
                    .forEach(this::check);
        }
    }

    private static Map<String, String> read(Path file) {
        Properties properties = new Properties();
        try (Reader text = Files.newBufferedReader(file)) {
            properties.load(text);
        } catch (IOException | IllegalArgumentException unreadable) {
            // The name may be a setting that was given to the wrong flag.
            throw new ConfigurationException(
                    "Cannot read the file that --kafka-file names (%s). It takes lines of KEY=VALUE in UTF-8."
                            .formatted(unreadable.getClass().getSimpleName()));
        }
        return Maps.fromProperties(properties);
    }

    /** Kafka would quote a value that it refuses, in the log of every task. */
    private void check(ConfigDef.ConfigKey key) {
        try {
            Object value = ConfigDef.parseType(key.name, values.get(key.name), key.type);
            if (key.validator != null) {
                key.validator.ensureValid(key.name, value);
            }
            if (key.name.equals(SaslConfigs.SASL_JAAS_CONFIG) && value instanceof Password login) {
                JaasContext.loadClientContext(Map.of(key.name, login));
            }
        } catch (KafkaException | IllegalArgumentException refused) {
            throw new ConfigurationException(
                    "Kafka refuses the value of %s, which is not shown since it may hold a secret. It takes %s."
                            .formatted(key.name, expected(key)));
        }
    }

    private static String expected(ConfigDef.ConfigKey key) {
        if (key.name.equals(SaslConfigs.SASL_JAAS_CONFIG)) {
            return "the form MODULE required username=\"...\" password=\"...\";";
        }
        return "the type " + key.type + (key.validator == null ? "" : ", within " + key.validator);
    }

    /** Returns a client's settings, with the user's in place of these defaults. */
    Properties over(Map<String, String> defaults) {
        Properties properties = new Properties();
        properties.putAll(defaults);
        properties.putAll(values);
        return properties;
    }

    /** Returns one of Kafka's messages without the words that come from a value. */
    String censor(String message) {
        return WORD.matcher(message)
                .replaceAll(word -> isInValue(word.group()) ? "***" : Matcher.quoteReplacement(word.group()));
    }

    /** A parser may quote only a part of a word. Short words are parts of too many. */
    private boolean isInValue(String word) {
        return values.values().stream()
                .anyMatch(value -> word.length() > 3
                        ? value.contains(word)
                        : WORD.matcher(value)
                                .results()
                                .anyMatch(own -> own.group().equals(word)));
    }
}
