package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  @TempDir Path temporary;

  @Test
  void theReadmesWalkThroughWorksThroughALinkFromAFolderWithSpaces() throws Exception {
    Path folder = Files.createDirectories(temporary.resolve("my runs/submit")).getParent();
    Files.createSymbolicLink(folder.resolve("submit/drover"), Launch.LAUNCHER);
    Files.createSymbolicLink(folder.resolve("conf"), Launch.ROOT.resolve("conf"));
    String section =
        Files.readString(Launch.ROOT.resolve("README.md")).split("## Assess your own model")[1];
    Path script =
        Files.writeString(
            temporary.resolve("readme.sh"), section.split("```sh\n")[1].split("```")[0]);

    Run run = new Launch(folder, Map.of(), "bash -e", script).finish().succeeded();

    assertThat(run.out().lines().limit(4)).allSatisfy(line -> assertThat(section).contains(line));
    assertThat(
            run.err().lines().filter(line -> !line.matches("\\d+ of 20 points.*|Still .* so far")))
        .singleElement()
        .asString()
        .startsWith("Picked 20 points");
  }

  @Test
  void badInputGivesExitCodeTwoAndOneLine() throws Exception {
    Run run = Launch.drover("design --size 1 --train absent.csv").finish();

    run.refused("absent.csv");
    assertThat(run.err().lines()).hasSize(1);
  }

  @Test
  void withoutTheVectorModuleTheResultIsTheSameAndTheUserIsTold() throws Exception {
    List<Object> design = List.of(Case.SMOOTH.design(), "--method quadrature --format json");
    Path classPath =
        Path.of(Launch.BUILD.resolve("drover.jar") + ":" + Launch.BUILD.resolve("spark/jars/*"));

    Run plain =
        new Launch(temporary, Map.of(), "java -cp", classPath, "dev.drover.cli.Main", design)
            .finish()
            .succeeded();

    assertThat(plain.out()).isEqualTo(Run.of(design).out());
    assertThat(plain.err()).containsOnlyOnce("--add-modules jdk.incubator.vector");
  }

  @Test
  @Tag("cluster")
  void aFreshCopyInAPathWithSpacesBuildsItselfAndRunsTheQuickstart() throws Exception {
    Path copy = temporary.resolve("a fresh copy");
    for (String part :
        List.of(
            ".mvn",
            "pom.xml",
            "conf",
            "submit",
            "core/pom.xml",
            "core/src",
            "jobs/pom.xml",
            "jobs/src")) {
      try (Stream<Path> files = Files.walk(Launch.ROOT.resolve(part))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path target = copy.resolve(Launch.ROOT.relativize(file));
          Files.createDirectories(target.getParent());
          Files.copy(file, target, StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    List<Object> quickstart =
        List.of(copy.resolve("submit/drover"), "campaign conf/quickstart.conf");

    Run first = new Launch(copy, Map.of("DROVER_BUILD", ""), quickstart).finish().succeeded();
    Run second = new Launch(copy, Map.of("DROVER_BUILD", ""), quickstart).finish().succeeded();

    assertThat(first.err()).startsWith("Building Drover");
    assertThat(copy.resolve(first.out().split("Report: ")[1].strip())).content().contains("<svg");
    assertThat(second.err())
        .contains("Resuming: 80 replications are stored")
        .doesNotContain("Building");
    assertThat(second.out()).isEqualTo(first.out());
  }
}
