package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script that cron and Kubernetes call. */
@Tag("cluster")
class NightlyIT {
  @TempDir Path folder;

  private Run nightly(Path runs, String options) throws Exception {
    return new Launch(
            Launch.ROOT,
            Map.of(),
            "submit/nightly.sh conf/quickstart.conf",
            runs,
            "--set dimensions=8 --set candidates=1024",
            options)
        .finish();
  }

  @Test
  void itIsSilentUntilSomethingIsWrongAndThenSaysWhat() throws Exception {
    Path first = folder.resolve("first");
    assertThat(nightly(first, "")).isEqualTo(new Run(0, "", ""));

    Path second = Files.createDirectory(folder.resolve("second"));
    Files.createSymbolicLink(second.resolve("reference"), first.resolve("reference"));
    Run moved = nightly(second, "--set test-size=10");
    assertThat(moved.code()).as(moved.err()).isEqualTo(3);
    assertThat(moved.out()).contains("herding-weighted");

    nightly(second, "--set test-sise=10").refused("Did you mean \"test-size\"?");
  }
}
