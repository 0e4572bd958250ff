package dev.drover.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Too little memory ends in our own message and exit code 2, and never in Spark's log. */
class SmallHeapIT {
  @TempDir Path folder;

  private static Run under(String heap, Object... arguments) throws Exception {
    return new Launch(
            Launch.ROOT, Map.of("DROVER_OPTS", "-Xmx" + heap), Launch.LAUNCHER, List.of(arguments))
        .finish();
  }

  @Test
  void tooSmallForSpark() throws Exception {
    under("300m", "campaign conf/quickstart.conf --out", folder)
        .refused("Spark would need 450 MiB");
  }

  @Test
  void tooSmallForATable() throws Exception {
    Path table =
        Files.writeString(folder.resolve("t.csv"), "x1,x2,y\n" + "0.25,0.75,1\n".repeat(1_000_000));
    under("100m", "assess --train", table).refused("t.csv, with roughly", "larger heap");
  }

  @Test
  void tooSmallForAReplication() throws Exception {
    under(
            "600m",
            "campaign conf/comparison.conf --set function=genz-oscillatory --set model=radial-basis --set train-size=5000 --out",
            folder)
        .refused("a replication ran out of", "train-size=5000");
  }
}
