package dev.tricolor.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * Headless Chromium, shared by the tests of a class: {@code @RegisterExtension static final Browser
 * BROWSER = new Browser();}. A test fails if its page logs an error or asks for any other resource,
 * and is skipped if the browser is not installed.
 */
public final class Browser implements AfterEachCallback, AfterAllCallback {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private @Nullable ChromeDriver driver;

  /** Returns once the page has loaded. */
  public RemoteWebDriver open(Path page) {
    if (driver == null) {
      driver = start();
    }
    driver.get(page.toUri().toString());
    return driver;
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of every element that matches, visible or not. */
  public List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream()
        .map(element -> element.getDomProperty("textContent"))
        .toList();
  }

  /** The errors and requests since the last call, but for the pages themselves and inline data. */
  public List<String> complaints() {
    List<String> complaints = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get(LogType.BROWSER)) {
      complaints.add("console: " + entry.getMessage());
    }
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = parse(entry.getMessage()).path("message");
      String url = event.at("/params/request/url").asText();
      boolean opened =
          url.startsWith("file:") && event.at("/params/type").asText().equals("Document");
      if (event.path("method").asText().equals("Network.requestWillBeSent")
          && !opened
          && Stream.of("data:", "blob:", "chrome:").noneMatch(url::startsWith)) {
        complaints.add("request: " + url);
      }
    }
    return complaints;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver != null) {
      assertThat(complaints()).as("errors and requests of the page").isEmpty();
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    if (driver != null) {
      driver.quit();
      driver = null;
    }
  }

  /** Given both programs, Selenium downloads nothing. The driver makes a fresh profile. */
  private static ChromeDriver start() {
    // It warns that it does not know this browser's DevTools version, which nothing here needs.
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--window-size=1280,900",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost");
    if (new UnixSystem().getUid() == 0) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        ChromeOptions.LOGGING_PREFS,
        Map.of(LogType.BROWSER, Level.SEVERE.getName(), LogType.PERFORMANCE, Level.ALL.getName()));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(directory -> Path.of(directory, program))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst()
        .orElseGet(() -> skipWithout(program));
  }

  private static File skipWithout(String program) {
    String message = "Skipped a browser test: there is no " + program + " on the PATH.";
    System.err.println(message);
    return abort(message);
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
