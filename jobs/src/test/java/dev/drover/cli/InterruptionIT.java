package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A result that cannot be finished leaves the earlier one, and no other file. */
class InterruptionIT {
  private static final String LARGE = "sample --dimension 10 --size 1000000";

  @TempDir Path scripts;
  @TempDir Path folder;

  @BeforeEach
  void writeAnEarlierResult() throws IOException {
    Files.writeString(folder.resolve("out.csv"), "earlier");
  }

  /** Runs a line of shell, which gets paths as {@code $1} and so on, and never as text. */
  private Launch shell(String line, Path... paths) throws IOException {
    Path script = Files.writeString(scripts.resolve("run.sh"), line);
    return new Launch(
        folder, Map.of("DROVER", Launch.LAUNCHER.toString()), "bash", script, List.of(paths));
  }

  private void assertUntouched() {
    assertThat(folder.toFile().listFiles()).extracting(File::getName).containsExactly("out.csv");
    assertThat(folder.resolve("out.csv")).hasContent("earlier");
  }

  /** Ctrl-C takes the same way through the JVM, but a background process is set to ignore it. */
  @Test
  void whenTheProcessIsToldToStop() throws Exception {
    Launch launch = shell("exec \"$DROVER\" " + LARGE + " --out out.csv");
    launch.await(() -> folder.toFile().listFiles(file -> file.length() > 1000).length > 0);

    launch.terminate();

    assertThat(launch.finish().code()).isEqualTo(128 + 15);
    assertUntouched();
  }

  @Test
  void whenABenchmarkIsToldToStop() throws Exception {
    Path conf = Launch.ROOT.resolve("conf/figure8.conf");
    Launch launch = shell("DROVER_OPTS=-Djava.io.tmpdir=. exec \"$DROVER\" benchmark \"$1\"", conf);
    launch.await(
        () -> folder.toFile().listFiles(file -> new File(file, "parts").exists()).length > 0);

    launch.terminate();

    assertThat(launch.finish().err()).doesNotContain("Error: ");
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("drover-"));
  }

  /** A limit on the size of files stands in for the end of the disk. */
  @Test
  void whenTheDiskIsFull() throws Exception {
    Run run = shell("ulimit -f 500; \"$DROVER\" " + LARGE + " --out out.csv").finish();

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err())
        .startsWith("Error: out.csv: cannot be written")
        .hasLineCount(1)
        .doesNotContain("Exception");
    assertUntouched();
  }

  @Test
  void whenThePipeIsClosed() throws Exception {
    Run run = shell("set -o pipefail; \"$DROVER\" " + LARGE + " | head -1").finish();

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).startsWith("x1,");
    assertThat(run.err())
        .contains("could not be written to standard output")
        .doesNotContain("\tat ");
  }
}
