package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.report.internal.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfSystemProperty(named = "drover.release", matches = "true", disabledReason = "-Prelease")
class ReleaseIT {
  private static final String NAME = "drover-" + Build.version();

  @Test
  void theUnpackedArchiveRunsFromAnyFolderWithoutBuilding(@TempDir Path temporary)
      throws Exception {
    Path installed = Files.createDirectory(temporary.resolve("my programs"));
    new Launch(installed, Map.of(), "tar -xzf", Launch.BUILD.resolve(NAME + ".tar.gz"))
        .finish()
        .succeeded();
    Path root = installed.resolve(NAME);
    Path link =
        Files.createSymbolicLink(temporary.resolve("drover"), root.resolve("submit/drover"));
    Map<String, String> clean = Map.of("DROVER_BUILD", "");
    List<Object> design = List.of(Case.SMOOTH.design());

    Run local = new Launch(temporary, clean, link, design).finish().succeeded();
    Run spark =
        new Launch(temporary, clean, link, design, "--master local[2]").finish().succeeded();

    assertThat(local.out()).isEqualTo(spark.out()).isEqualTo(Run.of(design).out());
    assertThat(local.err()).doesNotContain("Building");
    assertThat(root.resolve("lib").toFile().listFiles((folder, name) -> name.endsWith(".jsa")))
        .as("the class archives of both rehearsals")
        .hasSize(2)
        .allSatisfy(archive -> assertThat(archive).isNotEmpty());
  }

  @ParameterizedTest
  @CsvSource({"core, dev/drover/select/Herding", "jobs, dev/drover/spark/SparkCandidates"})
  void eachModuleHasSourcesAndJavadoc(String module, String type) throws IOException {
    Map<String, String> endings = Map.of("", ".class", "-sources", ".java", "-javadoc", ".html");
    for (Map.Entry<String, String> kind : endings.entrySet()) {
      String jar =
          "%s/target/drover-%s-%s%s.jar".formatted(module, module, Build.version(), kind.getKey());
      try (ZipFile zip = new ZipFile(Launch.ROOT.resolve(jar).toFile())) {
        assertThat(zip.getEntry(type + kind.getValue())).as(jar).isNotNull();
      }
    }
  }
}
