package io.github.nilometer.integration.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.nilometer.engine.Detector;
import io.github.nilometer.integration.Cli;
import io.github.nilometer.report.Report;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** Drives the page as a reader would. */
@Timeout(300)
class ReportBrowserTest {
    private static final double[] STEP = Pages.step();
    private static final String LEVEL = "--model level --prune top:keep=10";
    private static final List<String> ONE_MODEL = List.of("data", "error", "run-length");
    private static final List<String> SEVERAL_MODELS =
            List.of("data", "error", "posterior", "run-length", "bayes-factor", "uncertainty");

    /** Counts, for each panel, the strongly painted pixels between its axes. The grid is too pale to count. */
    private static final String PAINTED = """
            figures.map((figure) => {
              const canvas = figure.stage.querySelector("canvas");
              const { left, top, width, height } = figure.plot?.bbox ?? { left: 0, top: 0, width: canvas.width, height: canvas.height };
              const pixels = canvas.getContext("2d").getImageData(left, top, width, height).data;
              let count = 0;
              for (let i = 0; i < pixels.length; i += 4) count += pixels[i + 3] > 128 && pixels[i] + pixels[i + 1] + pixels[i + 2] < 600;
              return { name: figure.name, count };
            })""";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static int pages;

    @BeforeEach
    void start() {
        browser = browser == null ? new Browser(folder) : browser;
    }

    @AfterEach
    void makesNoRequestAndLogsNothing() {
        if (browser != null) {
            browser.assertQuiet();
        }
    }

    @Test
    void aCycleIsDrawnAndTakenOut() {
        Random noise = new Random(4);
        String table = Pages.table(
                "y", 480, row -> "" + (float) (50 + 20 * Math.sin(2 * Math.PI * row / 24) + noise.nextGaussian()));
        Path page = folder.resolve("cycle.html");
        Cli.pipe(table, "detect", "-", "--report", page).succeeded();
        browser.open(page);

        assertEquals("y without its cycle", browser.text("#panel-without-cycle h2"));
        assertEquals(20, number("Math.max(...view.series.fittedCycle.low)"), 1.5);
        assertEquals(0, number("Math.max(...view.series.withoutCycle.low.map((value) => Math.abs(value - 50)))"), 4.5);
    }

    private static double number(String expression) {
        return ((Number) browser.driver.executeScript("return " + expression)).doubleValue();
    }

    @Test
    void everyKeyOpensItsPlots() {
        Random noise = new Random(3);
        String table = Pages.table(
                "host,load",
                120 * 30,
                row -> "<i>h" + row % 120 + "</i>,"
                        + (float) (noise.nextGaussian() + (row % 120 == 117 && row / 120 >= 15 ? 40 : 0)));
        Path page = folder.resolve("keys.html");
        Cli.pipe(table, "detect", "-", "--by", "host", Cli.words(LEVEL), "--report", page)
                .succeeded();
        browser.open(page);
        browser.driver.executeAsyncScript("drawn.then(arguments[0])");

        assertEquals("<i>h117</i>", browser.text("#keys tbody button"));
        browser.element("#keys tbody button").click();
        browser.driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
        browser.driver.switchTo().frame(browser.element("#plots iframe"));
        browser.element("#panel-run-length canvas");
        assertTrue(browser.text("#finding").startsWith("One change, at row 15"), browser.text("#finding"));
        browser.driver.switchTo().defaultContent();
        browser.element("#close").click();

        // This key is too far down for a whole report.
        browser.element("#search").sendKeys("h119");
        browser.element("#keys tbody button").click();
        assertEquals(
                30,
                browser.value("document.querySelector('#plots .values').getAttribute('d').split('V').length - 1")
                        .asInt());
        browser.driver.manage().timeouts().implicitlyWait(Duration.ZERO);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
            browser = null;
        }
    }

    private static void open(String table, Object... flags) {
        Path page = folder.resolve(++pages + ".html");
        Cli.pipe(table, "detect", "-", "--report", page, List.of(flags)).succeeded();
        browser.open(page);
    }

    private static void openStep() {
        open(
                Pages.table("year,depth", 200, row -> (1800 + row) + "," + (row == 50 ? 0.125 : STEP[row])),
                Cli.words(LEVEL + " --model trend"));
    }

    private static void assertDraws(List<String> panels) {
        JsonNode painted = browser.value(PAINTED);
        assertEquals(panels, painted.findValuesAsText("name"));
        painted.forEach(panel -> assertTrue(panel.get("count").asInt() > 500, panel::toString));
        String text = browser.value("document.querySelector('main').innerText").asText();
        assertFalse(text.contains("NaN") || text.contains("undefined"), text);
    }

    /** Asserts that every plot shows these rows. */
    private static void assertShows(double from, double to, double tolerance) {
        for (JsonNode scale :
                browser.value("figures.filter((figure) => figure.plot).map(({ plot }) => plot.scales.x)")) {
            assertEquals(from, scale.get("min").asDouble(), tolerance);
            assertEquals(to, scale.get("max").asDouble(), tolerance);
        }
    }

    /** Moves the pointer to a row of a panel. */
    private static Actions pointAt(Actions actions, String panel, int row) {
        WebElement plot = browser.element("#panel-" + panel + " .u-over");
        double share = browser.value("(%d - view.from) / (view.to - view.from)".formatted(row))
                .asDouble();
        return actions.moveToElement(plot, (int) Math.round((share - 0.5) * plot.getSize().width), 0);
    }

    private static Actions mouse() {
        return new Actions(browser.driver, Duration.ZERO);
    }

    @Test
    void drawsEachPanelAndZoomsThemTogether() {
        openStep();
        assertDraws(SEVERAL_MODELS);
        assertTrue(browser.text("h1").startsWith("One change, at 1900: the level rose from "), browser.text("h1"));

        pointAt(mouse(), "error", 50).perform();
        assertTrue(browser.text("#panel-data .read-out").startsWith("1850 0.125 "));
        assertTrue(browser.text("#panel-run-length .read-out").contains("50 rows, since 1800"));

        pointAt(pointAt(mouse(), "error", 40).clickAndHold(), "error", 120)
                .release()
                .perform();
        assertShows(40, 120, 1);
        pointAt(mouse(), "data", 60).doubleClick().perform();
        assertShows(-0.5, 209.5, 0);
        browser.element("#changes tbody tr").click();
        assertShows(75, 125, 0);
        browser.element("#later").click();
        assertShows(100, 150, 0);
    }

    @Test
    void savesAPanelInEitherThemeAndFitsAPhone() throws IOException, InterruptedException {
        openStep();
        String background = "getComputedStyle(document.body).backgroundColor";
        JsonNode light = browser.value(background);
        browser.element("#theme").click();
        assertNotEquals(light, browser.value(background));

        browser.element("#panel-run-length .save").click();
        Path saved = folder.resolve("standard input-run-length.png");
        while (!Files.exists(saved) || Files.size(saved) == 0) {
            Thread.sleep(50);
        }
        BufferedImage picture = ImageIO.read(saved.toFile());
        assertTrue(picture.getWidth() > 2000);
        assertEquals(0xff171d26, picture.getRGB(0, 0));

        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
        try {
            browser.settle();
            assertTrue(browser.value("document.documentElement.scrollWidth").asInt() <= 360);
            assertTrue(browser.value("figures.every(({ plot }) => plot.width < 360 && plot.over.clientWidth > 240)")
                    .asBoolean());
        } finally {
            browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void showsUsersTextAsText() throws IOException {
        String name = "</script><b>x";
        Path file = Files.writeString(
                folder.resolve("<i>{{data}}.csv"),
                Pages.table("<u>t," + name + ",<!--<script>", 200, row -> "<s>" + row + "," + STEP[row] + ",1"));
        Path page = folder.resolve("text.html");
        Cli.run("detect", file, "--time", "<u>t", "--report", page, Cli.words(LEVEL + " --model trend:name=<em>m"))
                .succeeded();
        browser.open(page);
        pointAt(mouse(), "data", 7).perform();

        assertEquals(name, browser.text("#panel-data h2"));
        assertEquals(name + "<!--<script>", browser.text("#picker select"));
        assertEquals(file.toString(), browser.text("#title"));
        assertEquals("<s>100", browser.text("#changes tbody button"));
        assertTrue(browser.text("#panel-data .read-out").startsWith("<s>7 "));
        assertTrue(browser.text("#panel-bayes-factor select").contains("<em>m"));
        assertEquals(
                0,
                browser.value("document.querySelectorAll('i, u, s, em, :not(.read-out) > b').length")
                        .asInt());
    }

    @Test
    void picksASeriesFromTheHeatMapOrTheMap() {
        open(
                Pages.table(
                        "a,b,c,d",
                        60,
                        row -> STEP[row] + "," + STEP[row + 70] + "," + STEP[199 - row] + "," + STEP[99 - row]),
                Cli.words("--neighbours grid:rows=2,columns=2 --model ssbvar:rings=2 --prune top:keep=5"));
        assertDraws(List.of("all-series", "data", "error", "run-length", "map"));

        mouse().moveToElement(browser.element("#panel-all-series .u-over"), 0, 30)
                .click()
                .perform();
        assertEquals("d", browser.text("#panel-data h2"));
        mouse().moveToElement(browser.element("#panel-map .plot canvas"), -80, -86)
                .click()
                .perform();
        assertEquals("a", browser.text("#panel-data h2"));
        assertEquals("aring 1: 2 sitesring 2: 1 site", browser.text("#panel-map .key"));
    }

    @Test
    void mapsAChosenChangeAndASitesParents() {
        Random random = new Random(20);
        open(
                Pages.table("a,b,c,d", 300, row -> {
                    double weather = random.nextGaussian();
                    return IntStream.range(0, 4)
                            .mapToObj(site -> Double.toString(weather
                                    + 0.2 * random.nextGaussian()
                                    + (site == 1 && row >= 100 ? 2 : 0)
                                    - (site == 3 && row >= 200 ? 3 : 0)))
                            .collect(Collectors.joining(","));
                }),
                Cli.words("--neighbours grid:rows=2,columns=2"));
        assertEquals("Sites that changed at row 200", browser.text("#panel-change-map h2"));
        assertEquals("fell: 1 siteno clear change: 3 sites", browser.text("#panel-change-map .key"));
        assertTrue(browser.text("#panel-map .key").contains("parent"), browser.text("#panel-map .key"));

        browser.element("#changes tbody button").click();
        assertEquals("Sites that changed at row 100", browser.text("#panel-change-map h2"));
        assertEquals(
                2,
                browser.value("figures.find(({ name }) => name === 'change-map').content.shifts.get(1).by")
                        .asDouble(),
                0.6);
    }

    @Test
    void leavesAGapEmptyAndMarksRoundDates() {
        LocalDate first = LocalDate.of(2020, 1, 15);
        open(
                Pages.table("day,y", 200, row -> first.plusDays(row) + "," + (row >= 20 && row < 40 ? "" : STEP[row])),
                Cli.words(LEVEL));
        assertDraws(ONE_MODEL);
        pointAt(mouse(), "data", 30).perform();
        assertTrue(browser.text("#panel-data .read-out").startsWith("2020-02-14 missing"));
        assertEquals(
                1, browser.value("figures[0].plot.series[1]._paths.gaps.length").asInt());
        assertEquals(
                "{\"row\":17,\"text\":\"2020-02\"}",
                browser.value("timeTicks(1000)[0]").toString());
    }

    @Test
    void showsAConstantSeriesWithNoChange() {
        open(Pages.table("y", 40, row -> "7"), Cli.words(LEVEL));
        assertDraws(ONE_MODEL);
        assertEquals("No change was found in y.", browser.text("h1"));
    }

    @Test
    void foldsAHundredModelsIntoAFewLanes() {
        open(
                Pages.table("y", 40, row -> "" + STEP[80 + row]),
                Cli.words("--model level:prior-variance=1..100 --prune top:keep=3"));
        assertDraws(SEVERAL_MODELS);
        assertTrue(browser.value("figures[2].plot.height").asInt() < 400);
        assertEquals(
                100,
                browser.value("document.querySelector('#panel-bayes-factor select').length")
                        .asInt());
    }

    @Test
    void keepsASpikeInSightOnALongSeries() throws IOException {
        Report report = Report.of(Detector.builder()
                .series("y")
                .model("level")
                .pruner("top:keep=3")
                .build());
        for (int row = 0; row < 50_000; row++) {
            report.update(row == 31_234 ? 90 : STEP[row % 100]);
        }
        Path page = folder.resolve("long.html");
        try (Writer out = Files.newBufferedWriter(page)) {
            report.write(out);
        }
        browser.open(page);
        assertDraws(ONE_MODEL);
        assertTrue(browser.value("figures[0].plot.scales.y.max").asDouble() > 90);
    }
}
