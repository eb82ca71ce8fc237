package io.github.nilometer.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.nilometer.api.ConfigurationException;
import io.github.nilometer.api.Options;
import io.github.nilometer.api.Spec;
import io.github.nilometer.api.model.ModelContext;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LagRuleTest {
    private static final ModelContext STREAM = ModelContext.of(List.of("a"));

    // 663 / ln 663 = 102.05, whose fourth and sixth roots are 3.18 and 2.16. For 100 rows the sixth root is 1.67.
    @Test
    void lagsRunFromTheShortestSegmentsToTheLongests() {
        ModelContext nile = STREAM.withRows(663);
        assertEquals("[m:lags=1, m:lags=2, m:lags=3]", expand(LagRule.forSingleSeries(), "lags=auto", nile));
        assertEquals("[m:lags=1, m:lags=2]", expand(LagRule.forVectors(), "lags=auto", nile));
        assertEquals(
                "[m:lags=7, m:lags=8]",
                expand(
                        LagRule.forVectors(),
                        "lags=auto,lag-constant=4,shortest-segment=100,longest-segment=663",
                        STREAM));
    }

    @Test
    void thereIsAlwaysOneModel() {
        assertEquals("[m:lags=1]", expand(LagRule.forVectors(), "lags=auto,lag-constant=0.1", STREAM.withRows(50)));
        assertEquals("[m:lags=1]", expand(LagRule.forVectors(), "lags=auto", STREAM.withRows(0)));
        assertEquals(
                "[m:lags=2]", expand(LagRule.forVectors(), "lags=auto,shortest-segment=600", STREAM.withRows(663)));
        assertEquals("[m:lags=4]", expand(LagRule.forVectors(), "lags=4", STREAM));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lags=auto | Set 'longest-segment'",
                "lags=2,lag-constant=2 | lags=auto only",
                "lags=auto,shortest-segment=9,longest-segment=8 | longest segment has 8 rows",
                "lags=auto,lag-constant=1e12,longest-segment=8 | Lower 'lag-constant'"
            })
    void aRuleThatCannotApplyIsRefused(String given, String wayOut) {
        String message = assertThrows(ConfigurationException.class, () -> expand(LagRule.forVectors(), given, STREAM))
                .getMessage();
        assertTrue(message.contains(wayOut), message);
    }

    private static String expand(LagRule rule, String given, ModelContext context) {
        return rule.expand(Options.of(Spec.parse("m:" + given), LagRule.optionsAnd()), context)
                .toString();
    }
}
