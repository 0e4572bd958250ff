package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
  @TempDir Path folder;

  @Test
  void theExampleOfTheDocsRunsFromItsJar() throws IOException {
    ExamplePlugin plugin = ExamplePlugin.build(folder);
    Path out = folder.resolve("out");
    Object[] command = {"campaign", plugin.configuration(), "--plugin", plugin.jar(), "--out", out};

    assertThat(Run.of(command).succeeded().err()).doesNotContain("Warning");

    ExamplePlugin.assertAreas(out);
    Run.of("campaign", plugin.configuration(), "--out", out).refused("not \"volume\"");

    change(plugin.jar(), "README", "Second edition");
    assertThat(Run.of(command).succeeded().err())
        .contains("another version of Drover or of a plug-in");

    change(plugin.jar(), "META-INF/services/dev.drover.campaign.Experiment", "example.Absent");
    Run.of(command).refused("a plug-in cannot be loaded", "example.Absent");
  }

  private static void change(Path jar, String entry, String text) throws IOException {
    try (FileSystem content = FileSystems.newFileSystem(jar)) {
      Files.writeString(content.getPath(entry), text);
    }
  }

  @Test
  void whatIsNotAJarIsRefused() {
    String campaign = "campaign src/test/resources/draws.conf --dry-run --plugin";

    Run.of(campaign, "absent.jar").refused("absent.jar: no such file");
    Run.of(campaign, "pom.xml").refused("pom.xml: is not a jar");
  }
}
