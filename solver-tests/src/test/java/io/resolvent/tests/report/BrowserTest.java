package io.resolvent.tests.report;

import static io.resolvent.tests.Fixtures.ROOT;
import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.resolvent.tests.Run;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Drives the report of a real run, on a file with a hostile name, in headless Chromium. */
class BrowserTest {
    private static final String NAME = "<img src=x>a|b 50%_x.csv";

    @TempDir
    Path folder;

    private static File program(String name) {
        Optional<Path> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(place -> Path.of(place, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(
                found.isPresent() || Boolean.getBoolean("resolvent.requireBrowser"),
                "install chromium and chromium-driver to test the report");
        return found.orElseThrow(() -> new AssertionError(name + " is not installed"))
                .toFile();
    }

    @Test
    @Timeout(300)
    void theReportWorksOffline() throws Exception {
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver"))
                .build();
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1200,900",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        folder.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
        Files.copy(ROOT.resolve("examples/measurements.csv"), folder.resolve(NAME));
        Run.jar(folder, "run", "--data", NAME, "--method", "contraction").exits(0);
        ChromeDriver browser = new ChromeDriver(service, options);
        try {
            browser.get(folder.resolve("results/report.html").toUri().toString());
            assertContains(browser.findElement(By.tagName("main")).getText(), "inertia helps in", NAME);
            assertEquals(List.of(), browser.findElements(By.tagName("img")));
            assertEquals(4, browser.findElements(By.cssSelector(".chart svg")).size());
            assertContains(browser.findElement(By.className("multiples")).getText(), "lasso", "contraction");
            useControls(browser, browser.findElement(By.id("section-1")));
            assertContains(download(browser, "SVG", "Convergence.svg"), "<svg", "twin");
            assertContains(download(browser, "CSV", "Problems-from-files.csv"), NAME);
            assertContains(download(browser, "Markdown", "Problems-from-files.md"), "&lt;img src=x&gt;a\\|b");
            assertContains(download(browser, "LaTeX", "Problems-from-files.tex"), "50\\%\\_x");
            assertEquals(0L, browser.executeScript("return performance.getEntriesByType('resource').length"));
            assertEquals(List.of(), browser.manage().logs().get("browser").getAll());
        } finally {
            browser.quit();
        }
    }

    private static void useControls(ChromeDriver browser, WebElement section) throws InterruptedException {
        WebElement chart = section.findElement(By.className("chart"));
        section.findElement(By.cssSelector("option[value=iterations]")).click();
        assertContains(chart.getText(), "iterations");
        By dashed = By.cssSelector("path[stroke-dasharray]");
        WebElement twin = section.findElements(By.cssSelector(".legend button")).get(0);
        twin.click();
        await(() -> chart.findElements(dashed).isEmpty());
        twin.click();
        await(() -> !chart.findElements(dashed).isEmpty());
        browser.executeScript("arguments[0].scrollIntoView()", chart);
        List<WebElement> points = chart.findElements(By.cssSelector("path[fill='#0072b2']"));
        new Actions(browser).moveToElement(points.get(points.size() / 2)).perform();
        await(() -> chart.getText().contains("certificate: "));
    }

    private String download(ChromeDriver browser, String button, String name) throws Exception {
        browser.findElement(By.xpath("//button[.='" + button + "']")).click();
        await(() -> folder.resolve(name).toFile().length() > 0);
        return Files.readString(folder.resolve(name));
    }

    private static void await(java.util.function.BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; tries < 600 && !condition.getAsBoolean(); tries++) {
            Thread.sleep(50);
        }
        assertTrue(condition.getAsBoolean());
    }
}
