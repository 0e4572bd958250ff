package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever is killed, no finished run is lost or made twice, and the bytes are those of an
 * undisturbed validation.
 */
@Tag("cluster")
class ValidateIT {
  private static final String BUDGET = "--budget 10 --jobs 2";
  @TempDir Path folder;
  private Rig rig;

  /** Run 7 starts a child, says that it has begun, and waits for leave to go on. */
  @BeforeEach
  void runUndisturbed() throws IOException {
    rig = Rig.in(folder);
    rig.simulator(
        """
        if [ "$run" = 0007 ] && [ -e "$here/hold" ]; then
          sleep 600 & echo $! >"$here/child"; echo $$ >"$here/id"; mv "$here/id" "$here/held"
          while [ -e "$here/hold" ]; do sleep 0.1; done
          kill $!
        fi""");
    Run.of(rig.command("undisturbed"), BUDGET).succeeded();
    Files.delete(rig.file("log"));
    Files.createFile(rig.file("hold"));
  }

  @AfterEach
  void release() throws IOException {
    Files.deleteIfExists(rig.file("hold"));
  }

  /** Waits until only run 7 is unfinished. */
  private void awaitHeld(Launch launch) throws Exception {
    launch.await(
        () ->
            Files.exists(rig.file("held"))
                && rig.file("out/parts")
                        .toFile()
                        .list((parts, name) -> name.startsWith("part-"))
                        .length
                    == 11);
  }

  private void assertUndisturbed(int runsBegun) throws IOException {
    rig.assertSameBytes("out", "undisturbed");
    assertThat(rig.log()).hasSize(runsBegun);
    assertThat(Set.copyOf(rig.log())).hasSize(10);
  }

  @Test
  void aRunOutlivesAKilledDriverAndIsTakenOver() throws Exception {
    try (Launch first = Launch.drover(rig.command("out"), BUDGET)) {
      awaitHeld(first);
      assertThat(Run.of(rig.command("out"), BUDGET).err()).contains("in use by another run");
      first.killAlone();
    }
    try (Launch second = Launch.drover(rig.command("out"), BUDGET)) {
      second.await(() -> second.err().contains("5 runs"));
      assertThat(rig.isRunning("held")).isTrue();
      release();
      second.finish().succeeded();
    }
    assertUndisturbed(10);
  }

  @Test
  void aRunThatIsKilledWithItsDriverIsMadeAgain() throws Exception {
    try (Launch first = Launch.drover(rig.command("out"), BUDGET)) {
      awaitHeld(first);
    }
    release();
    Run.of(rig.command("out"), BUDGET).succeeded();
    assertUndisturbed(11);
  }

  @Test
  void stoppingTheDriverEndsTheSimulatorAndItsChildren() throws Exception {
    try (Launch first = Launch.drover(rig.command("out"), BUDGET)) {
      awaitHeld(first);
      first.terminate();
      assertThat(first.finish().err()).doesNotContain("has failed", "Exception");
    }
    assertThat(List.of(rig.isRunning("held"), rig.isRunning("child"))).containsOnly(false);
    release();
    Run.of(rig.command("out"), BUDGET).succeeded();
    assertUndisturbed(11);
  }

  @Test
  void aKilledSimulatorIsOneFailedRun() throws Exception {
    try (Launch launch = Launch.drover(rig.command("out"), BUDGET)) {
      awaitHeld(launch);
      ProcessHandle.of(Long.parseLong(Files.readString(rig.file("held")).strip()))
          .orElseThrow()
          .destroyForcibly();
      assertThat(launch.finish().succeeded().err()).contains("Run 7 has failed", "signal 9");
    }
    assertThat(rig.isRunning("child")).isFalse();
    assertThat(rig.log()).hasSize(10).doesNotHaveDuplicates();
  }

  @Test
  void neitherSpeculationNorTheLossOfEveryExecutorRepeatsARun() throws Exception {
    Map<String, String> eager =
        Map.of(
            "DROVER_OPTS",
            "-Dspark.speculation=true -Dspark.speculation.task.duration.threshold=100ms");
    try (Launch launch =
        new Launch(
            Launch.ROOT,
            eager,
            Launch.LAUNCHER,
            rig.command("out"),
            BUDGET,
            "--master local-cluster[2,1,1024]")) {
      awaitHeld(launch);
      launch.killExecutors();
      launch.await(() -> launch.err().contains("Lost executor"));
      release();
      launch.finish().succeeded();
    }
    assertUndisturbed(10);
  }
}
