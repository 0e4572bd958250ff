package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A campaign has the same bytes whether the driver or the executors store and aggregate it. */
class ExecutorStorageTest {
  private static final String ON_EXECUTORS = "spark.drover.storeOnExecutors";

  @TempDir Path folder;

  @AfterEach
  void reset() {
    System.clearProperty(ON_EXECUTORS);
    Draws.FAILING.set(false);
  }

  private Run campaign(boolean onExecutors, String out, Object... options) {
    System.setProperty(ON_EXECUTORS, Boolean.toString(onExecutors));
    Draws.RUNS.set(0);
    return Run.of("campaign --out", folder.resolve(out), List.of(options));
  }

  private void assertSameFiles(String one, String other) {
    assertThat(folder.resolve(one).toFile().list())
        .containsExactlyInAnyOrder(folder.resolve(other).toFile().list())
        .contains("summary.csv");
    for (String name :
        folder
            .resolve(one)
            .toFile()
            .list((parent, name) -> name.matches(".*\\.(csv|parquet|svg)"))) {
      assertThat(folder.resolve(one).resolve(name))
          .hasSameBinaryContentAs(folder.resolve(other).resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "src/test/resources/draws.conf --set replications=90000",
        "src/test/resources/draws.conf --set replications=900 --set target-error=0.03 --set replications-format=parquet",
        "../conf/quickstart.conf --set dimensions=2,3 --set replications=3 --set candidates=512"
      })
  void givesTheSameTablesAndCharts(String campaign) {
    String printed = campaign(false, "driver", campaign).succeeded().out();
    assertThat(campaign(true, "executors", campaign).succeeded().out())
        .isEqualTo(printed.replace("driver", "executors"));
    assertSameFiles("executors", "driver");
  }

  @Test
  void eachResumesWhatTheOtherBeganAndTriesFailuresAgain() throws IOException {
    String draws = "src/test/resources/draws.conf";
    Draws.FAILING.set(true);
    campaign(false, "driver", draws);
    assertThat(campaign(true, "mixed", draws).code()).isEqualTo(1);
    assertSameFiles("mixed", "driver");
    int failed = Files.readAllLines(folder.resolve("mixed/failures.csv")).size() - 1;

    Draws.FAILING.set(false);
    campaign(false, "mixed", draws, "--set replications=30").succeeded();
    assertThat(Draws.RUNS).hasValue(failed + 18);
    Path part = Files.writeString(folder.resolve("mixed/parts/part-0.json"), "{");
    assertThat(
            campaign(true, "mixed", draws, "--set replications=25 --set scales=1,2,3")
                .succeeded()
                .err())
        .contains(part + " is damaged");
    assertThat(Draws.RUNS).hasValue(25);
    campaign(false, "fresh", draws, "--set replications=25 --set scales=1,2,3").succeeded();
    assertSameFiles("mixed", "fresh");
  }

  @Test
  void theDriverTakesOverIfAnExecutorDoesNotSeeTheFolder() throws Exception {
    String draws =
        "src/test/resources/draws.conf --set scales=9,1 --set replications=40 --master local[2]";
    CountDownLatch gate = new CountDownLatch(1000);
    Draws.GATE.set(gate);
    CompletableFuture<Run> run = CompletableFuture.supplyAsync(() -> campaign(true, "out", draws));
    while (gate.getCount() == 1000 && !run.isDone()) {
      Thread.sleep(10);
    }
    Files.writeString(folder.resolve("out/.shared"), "another machine's");
    while (gate.getCount() > 0) {
      gate.countDown();
    }
    assertThat(run.get().succeeded().err()).contains("so the driver does the storing");
    campaign(false, "driver", draws).succeeded();
    assertSameFiles("out", "driver");
  }
}
