package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/** The plug-in of {@code docs/experiments.md}, built from the text of that page. */
record ExamplePlugin(Path jar, Path configuration) {
  static ExamplePlugin build(Path folder) throws IOException {
    String page = Files.readString(Path.of("../docs/experiments.md"));
    Path classes = folder.resolve("classes");
    Path services = classes.resolve(find(page, "echo \\S+ > classes/(\\S+)"));
    Files.createDirectories(services.getParent());
    Files.writeString(services, find(page, "echo (\\S+) > classes/"));
    Path source =
        Files.writeString(folder.resolve("Volume.java"), find(page, "(?s)```java\n(.*?)```"));
    Path jar = folder.resolve("my volume.jar");
    run("javac", "-proc:none -encoding UTF-8 -d", classes, source);
    run("jar", "--create --file", jar, "-C", classes, ".");
    String settings = find(page, "printf '(.*)' > volume.conf").replace("\\n", "\n");
    return new ExamplePlugin(jar, Files.writeString(folder.resolve("volume.conf"), settings));
  }

  private static String find(String page, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(page);
    assertThat(matcher.find()).as(pattern).isTrue();
    return matcher.group(1);
  }

  private static void run(String tool, Object... arguments) {
    int code =
        ToolProvider.findFirst(tool)
            .orElseThrow()
            .run(System.out, System.err, Run.words(arguments));
    assertThat(code).as(tool).isZero();
  }

  /** Asserts that the largest size gave the areas of discs of radius 0.5 and 1. */
  static void assertAreas(Path out) {
    Table summary = Table.read(Location.of(out.resolve("summary.csv").toString()));
    double[] means = summary.numbers(summary.column("mean_area"));
    assertThat(new double[] {means[3], means[7]})
        .containsExactly(new double[] {Math.PI / 4, Math.PI}, within(0.01));
    assertThat(out.resolve("area.svg")).content().contains("radius = 0.5");
  }
}
