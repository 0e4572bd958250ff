package dev.drover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.drover.report.internal.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfSystemProperty(named = "drover.release", matches = "true", disabledReason = "-Prelease")
class ReleaseIT {
  private static final String NAME = "drover-" + Build.version();

  private static Path unpackedIn(Path folder) throws Exception {
    new Launch(folder, Map.of(), "tar -xzf", Launch.BUILD.resolve(NAME + ".tar.gz"))
        .finish()
        .succeeded();
    return folder.resolve(NAME);
  }

  @Test
  void theUnpackedArchiveRunsFromAnyFolderWithoutBuilding(@TempDir Path temporary)
      throws Exception {
    Path installed = Files.createDirectory(temporary.resolve("my programs"));
    Path root = unpackedIn(installed);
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

  @Test
  void everyLibraryComesWithItsLicence(@TempDir Path temporary) throws Exception {
    Path root = unpackedIn(temporary);
    String notice = Files.readString(root.resolve("licenses/README.txt"));
    List<MatchResult> rows =
        Pattern.compile("(?m)  ([a-z][\\w.]+) +((?:Apache|MIT|LGPL|BSD)\\S*)")
            .matcher(notice)
            .results()
            .toList();
    try (ZipFile jar = new ZipFile(root.resolve("lib/drover.jar").toFile())) {
      assertThat(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.endsWith(".class") && !name.startsWith("dev/drover/"))
                  .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", "").replace('/', '.'))
                  .filter(
                      name -> rows.stream().noneMatch(row -> name.startsWith(row.group(1) + "."))))
          .as("classes of no library in the notice")
          .isEmpty();
      assertThat(rows)
          .allSatisfy(
              row ->
                  assertThat(jar.getEntry("META-INF/licenses/" + row.group(2) + ".txt"))
                      .as(row.group(2))
                      .isNotNull());
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("META-INF/licenses/README.txt")
          .anyMatch(name -> name.matches("META-INF/licenses/hipparchus-core.*NOTICE.txt"));
    }
    String list = Files.readString(root.resolve("licenses/THIRD-PARTY.txt"));
    assertThat(list).doesNotContain("Unknown license");
    assertThat(root.resolve("lib/spark/jars").toFile().list())
        .allMatch(name -> list.contains(":" + name.replaceFirst("-\\d+[.-].*", "")));
    assertThat(root.resolve("licenses/embedded"))
        .isDirectoryRecursivelyContaining("glob:**/spark-core*/META-INF/NOTICE");
  }

  /**
   * No image can be built here. So the Dockerfile's steps, but for the fonts, are made in a folder
   * that stands for the root of one.
   */
  @Test
  void theImagesStepsGiveWhatTheCronJobRunsAsAUserWithoutAName(@TempDir Path temporary)
      throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can become another user");
    Path context = unpackedIn(temporary);
    Path image = Files.createDirectories(temporary.resolve("image/opt")).getParent();
    Files.move(context.resolve("lib/spark"), image.resolve("opt/spark"));
    UnaryOperator<String> inImage =
        text -> text.replaceAll("(?<=[ \\[])/(opt|runs)/", image + "/$1/");
    for (String step :
        Files.readString(context.resolve("submit/Dockerfile"))
            .replace("\\\n", "")
            .lines()
            .map(inImage)
            .toList()) {
      String script =
          step.startsWith("COPY ")
              ? step.replaceFirst("COPY (\\S+) ((\\S+)/\\S*)", "mkdir -p $3 && cp -R $1 $2")
              : step.startsWith("RUN ") && !step.contains("apt-get") ? step.substring(4) : "";
      if (!script.isEmpty()) {
        new Launch(context, Map.of(), "sh -c", Path.of(script)).finish().succeeded();
      }
    }
    Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setPosixFilePermissions(
        Files.createDirectory(image.resolve("runs")), PosixFilePermissions.fromString("rwxrwxrwx"));
    String command =
        inImage
            .apply(Files.readString(context.resolve("submit/cronjob.yaml")))
            .replaceFirst("(?s).*command: \\[(.*?)].*", "$1")
            .replace(",", "");

    Run run =
        new Launch(
                image.resolve("runs"),
                Map.of("DROVER_BUILD", "", "HOME", "/"),
                "setpriv --reuid 54321 --regid 54321 --clear-groups",
                command,
                "--set dimensions=2 --set replications=4")
            .finish();

    assertThat(run).isEqualTo(new Run(0, "", ""));
    assertThat(image.resolve("runs/figure8/reference/report.html")).content(UTF_8).contains("<svg");
    assertThat(image.resolve("runs").toFile().list()).containsExactly("figure8");
  }
}
