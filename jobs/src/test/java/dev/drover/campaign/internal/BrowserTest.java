package dev.drover.campaign.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report in headless Chromium, which is {@code DROVER_BROWSER} or else on the path. */
class BrowserTest {
  /**
   * Shows the report as wide as a phone and as a desktop, and writes down what is wrong with it.
   */
  private static final String PROBE =
      """
      <!DOCTYPE html><meta charset="utf-8">
      <iframe src="report.html" width="360"></iframe><iframe src="report.html" width="1280"></iframe>
      <script>
      onload = () => document.body.textContent = [...document.querySelectorAll('iframe')].map(frame => {
        const page = frame.contentDocument, root = page.documentElement;
        const charts = [...page.querySelectorAll('svg')];
        const box = element => element.getBoundingClientRect();
        const texts = charts.flatMap(chart => [...chart.querySelectorAll('text')].map(t => [box(t), box(chart)]));
        const faults = {
          'scrolls sideways': root.scrollWidth > root.clientWidth,
          'text is cut off': texts.some(([t, c]) =>
              t.left < c.left || t.right > c.right || t.top < c.top || t.bottom > c.bottom),
          'text is tiny': texts.some(([t]) => Math.max(t.width, t.height) < 7),
          'a name became markup': page.querySelector('b') !== null,
          'loads other files': frame.contentWindow.performance.getEntriesByType('resource').length > 0 };
        const abreast = charts.filter(chart => box(chart).top === box(charts[0]).top).length;
        return `${frame.width}: ${charts.length} charts, ${abreast} abreast, faults [${
            Object.keys(faults).filter(fault => faults[fault])}]`;
      }).join('; ');
      </script>
      """;

  @Test
  void aReportFitsAPhoneAndADesktop(@TempDir Path folder) throws Exception {
    Optional<String> browser =
        Optional.ofNullable(System.getenv("DROVER_BROWSER")).or(BrowserTest::chromium);
    assumeTrue(browser.isPresent(), "Chromium is not installed");
    Files.writeString(folder.resolve("report.html"), ResultsTest.RUN.html());
    Path probe = Files.writeString(folder.resolve("probe.html"), PROBE);
    Path dom = folder.resolve("dom.html");

    Process process =
        new ProcessBuilder(
                browser.get(),
                "--headless",
                "--no-sandbox", // A container's root user cannot have one.
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--user-data-dir=" + Path.of("target/chromium").toAbsolutePath(),
                "--dump-dom",
                probe.toUri().toString())
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(dom)
        .content()
        .contains("360: 7 charts, 1 abreast, faults []; 1280: 7 charts, 2 abreast, faults []");
  }

  private static Optional<String> chromium() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(directory -> Path.of(directory, "chromium"))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }
}
