package io.github.nilometer.integration.networks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import io.github.nilometer.api.Table;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.engine.DetectorBuilder;
import io.github.nilometer.engine.Row;
import io.github.nilometer.engine.result.Aspect;
import io.github.nilometer.engine.result.Changepoint;
import io.github.nilometer.engine.result.Forecast;
import io.github.nilometer.engine.settings.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The presets, and conditional noise, on a small network whose sites share their weather. */
class SharedWeatherTest {
    private static final List<String> SITES = List.of("a", "b", "c", "d", "e", "f");
    private static final int ROWS = 320;
    private static final int CHANGE = 170;

    /** The sites e and f are at one place, and d is far from all. */
    private static final Table POSITIONS = Table.of(
            "places.csv",
            List.of("site", "x", "y"),
            Stream.of("a 0 0", "b 1 0", "c 0 2", "d 900 900", "e 2 2", "f 2 2")
                    .map(line -> List.of(line.split(" ")))
                    .toList());

    private interface Fault {
        double apply(double[] row, int t, int site);
    }

    private static List<Row> rows(int count, Fault fault) {
        Random random = new Random(20);
        double weather = 0;
        List<Row> rows = new ArrayList<>();
        for (int t = 0; t < count; t++) {
            weather = 0.6 * weather + 0.8 * random.nextGaussian();
            double[] row = new double[SITES.size()];
            for (int site = 0; site < row.length; site++) {
                row[site] = 0.92 * weather + 0.39 * random.nextGaussian();
                row[site] = fault.apply(row, t, site);
            }
            rows.add(Row.of(row));
        }
        return rows;
    }

    private static DetectorBuilder builder(String flags) {
        DetectorBuilder builder =
                Detector.builder().series(SITES).tables(name -> POSITIONS).threads(1);
        for (String setting : Splitter.on(' ').omitEmptyStrings().split(flags)) {
            List<String> parts = Splitter.on('=').limit(2).splitToList(setting);
            builder.set(Setting.forKey(parts.get(0)).orElseThrow(), parts.get(1));
        }
        return builder;
    }

    private static Detector run(DetectorBuilder builder, List<Row> rows) {
        Detector detector = builder.data(rows).build();
        rows.forEach(detector::update);
        return detector;
    }

    private static Changepoint theChange(String flags, Fault fault) {
        List<Changepoint> changes =
                run(builder(flags), rows(ROWS, fault)).segmentation().changepoints();
        assertEquals(1, changes.size(), changes::toString);
        assertEquals(CHANGE, (double) changes.get(0).index(), 10);
        return changes.get(0);
    }

    private static List<String> changedIn(Changepoint change, String quantity) {
        return IntStream.range(0, SITES.size())
                .filter(site -> change.changedQuantities(site).stream()
                        .anyMatch(changed -> changed.name().startsWith(quantity)))
                .mapToObj(SITES::get)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void aShiftOfOneSiteIsBlamedOnThatSiteWhetherItIsAParentOrNot(int shifted) {
        for (String flags : List.of("", "sites=places.csv")) {
            Changepoint change =
                    theChange(flags, (row, t, site) -> row[site] + (site == shifted && t >= CHANGE ? 1 : 0));
            assertEquals(List.of(SITES.get(shifted)), changedIn(change, "offset"));
            assertTrue(IntStream.range(0, SITES.size())
                    .allMatch(site -> change.strength(site) <= change.strength(shifted)));
        }
    }

    @Test
    void aShiftOfTheWholeNetworkIsBlamedOnNoSite() {
        Changepoint change = theChange("", (row, t, site) -> row[site] + (t >= CHANGE ? 3 : 0));
        assertEquals(List.of(), changedIn(change, "offset"));
        assertTrue(IntStream.range(0, SITES.size())
                .allMatch(site -> change.changed(site).contains(Aspect.LEVEL)));
    }

    @Test
    void aSiteThatTurnsAgainstTheOthersChangesOnlyCorrelations() {
        Changepoint change = theChange("", (row, t, site) -> site == 2 && t >= CHANGE ? -row[site] : row[site]);
        assertFalse(changedIn(change, "correlation").isEmpty());
        assertEquals(List.of(), changedIn(change, "offset"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void spikesAGapOfMonthsAndALateStartAreNoChange(int faulty) {
        List<Fault> faults = List.of(
                (row, t, site) -> row[site] + (site == faulty && t % 70 == 35 ? (t < 200 ? 4 : 1e4) : 0),
                (row, t, site) -> site == faulty && t >= 120 && t < 220 ? Double.NaN : row[site],
                (row, t, site) -> site == faulty && t < 100 ? Double.NaN : row[site]);
        for (Fault fault : faults) {
            assertEquals(
                    List.of(),
                    run(builder(""), rows(ROWS, fault)).segmentation().changepoints(),
                    "fault " + faults.indexOf(fault));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "sites=places.csv min-change=0",
                "preset=forecast sites=places.csv",
                "model=bar:noise=conditional learn=online outliers=0.01 scale=running"
            })
    void identicalConstantAndEmptyColumnsAndFewRowsGiveFiniteResults(String flags) {
        Fault degenerate = (row, t, site) -> switch (site) {
            case 1 -> row[0];
            case 2 -> 7;
            case 4 -> t < 60 ? row[site] : Double.NaN;
            default -> row[site];
        };
        for (int count : new int[] {5, 150}) {
            Detector detector = run(builder(flags), rows(count, degenerate));
            detector.endWarmUp();
            Forecast forecast = detector.forecast(2).get(1);
            assertTrue(Double.isFinite(detector.logEvidence()));
            assertTrue(IntStream.range(0, SITES.size())
                    .allMatch(site -> Double.isFinite(forecast.upper(site) - forecast.lower(site))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "sites=places.csv",
                "model=bar:noise=conditional,parents=2",
                "sites=places.csv model=ssbvar:noise=conditional,parents=2"
            })
    void theOrderOfTheColumnsDoesNotChangeTheResult(String flags) {
        List<Row> rows =
                rows(200, (row, t, site) -> site == t % 40 ? Double.NaN : row[site] + (site == 1 && t >= 100 ? 2 : 0));
        int[] order = {4, 2, 5, 0, 3, 1};
        List<Row> permuted = rows.stream()
                .map(row -> Row.of(Arrays.stream(order).mapToDouble(row::value).toArray()))
                .toList();
        Detector first = run(builder(flags), rows);
        Detector second = run(
                builder(flags).series(Arrays.stream(order).mapToObj(SITES::get).toList()), permuted);
        assertEquals(first.logEvidence(), second.logEvidence(), 1e-6);
    }

    @Test
    void aLiveStreamAnnouncesASitesShiftAndResumesToTheLastBit() {
        List<Row> rows = rows(ROWS, (row, t, site) -> row[site] + (site == 1 && t >= CHANGE ? 1.5 : 0));
        Detector whole = builder("sites=places.csv").build();
        Detector resumed = builder("sites=places.csv").build();
        List<Long> alerts = new ArrayList<>();
        for (int t = 0; t < ROWS; t++) {
            whole.update(rows.get(t))
                    .alert()
                    .filter(alert -> alert.index() > 100)
                    .ifPresent(alert -> alerts.add(alert.index()));
            resumed = t % 90 == 85 ? builder("sites=places.csv").restore(resumed.snapshot()) : resumed;
            resumed.update(rows.get(t));
        }
        assertEquals(1, alerts.size(), alerts::toString);
        assertEquals(CHANGE, (double) alerts.get(0), 5);
        assertEquals(whole.logEvidence(), resumed.logEvidence());
    }

    @ParameterizedTest
    @ValueSource(strings = {"segments", "forecast"})
    void aFileOfSitesAddsSpatialModelsAndTheResultSaysWhichNeighbourhoodWon(String preset) {
        Detector detector = run(builder("sites=places.csv preset=" + preset), rows(100, (row, t, site) -> row[site]));
        assertTrue(
                detector.models().containsAll(List.of("places-1-ring", "places-2-rings")), detector.models()::toString);
        assertTrue(
                detector.assumptions().stream()
                        .anyMatch(sentence -> sentence.matches(
                                "The neighbourhood .* is places.*, by a log .*\\d.* over no neighbours.*")),
                detector.assumptions()::toString);
    }
}
