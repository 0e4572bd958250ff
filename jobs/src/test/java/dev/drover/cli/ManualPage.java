package dev.drover.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README or a page under {@code docs}, as its tests see it. */
record ManualPage(Path file, String text) {
  private static final Pattern FENCE =
      Pattern.compile("(?ms)^(<!-- Not run: [^\n]+ -->\n)?```(\\w*)\n(.*?)^```$");

  /**
   * A fenced block. Every shell example is run, unless it could reach beyond this machine, builds
   * Drover, is a benchmark in {@code performance.md}, or stands under a comment such as {@code <!--
   * Not run: it takes minutes. -->}.
   */
  record Example(int line, String language, String code, boolean excused) {
    private static final Pattern ELSEWHERE =
        Pattern.compile("://|--master[ =]+(?!['\"]?local\\[)|\\b(mvn|spark-submit)\\b");

    boolean is(String name) {
      return language.equals(name);
    }

    boolean runs() {
      return !excused && !ELSEWHERE.matcher(code).find();
    }
  }

  static List<ManualPage> all() throws IOException {
    try (Stream<Path> files = Files.walk(Launch.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Launch.ROOT.resolve("README.md")), files.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(ManualPage::of)
          .toList();
    }
  }

  static ManualPage of(Path file) {
    try {
      return new ManualPage(file, Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Example> examples() {
    return FENCE.matcher(text).results().map(this::example).toList();
  }

  private Example example(MatchResult fence) {
    int line = (int) text.substring(0, fence.start(3)).lines().count();
    boolean isBenchmark = file.endsWith("performance.md") && fence.group(2).equals("sh");
    return new Example(line, fence.group(2), fence.group(3), isBenchmark || fence.group(1) != null);
  }

  /** Returns the text without its examples. */
  String prose() {
    return FENCE.matcher(text).replaceAll("");
  }

  /** Returns what stands between backquotes in the prose. */
  List<String> quoted() {
    return find("`([^`]+)`", prose());
  }

  List<String> links() {
    return find("\\]\\(([^)\\s]+)\\)", prose());
  }

  /** Returns the names by which links reach the headings. */
  List<String> anchors() {
    return find("(?m)^#+ (.+)$", prose()).stream()
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  /** Returns the prose under a heading of the second level, or nothing if there is none. */
  String section(String heading) {
    return String.join(
        "", find("(?s)\n## " + Pattern.quote(heading) + "\n(.*?)(?=\n## |\\z)", prose()));
  }

  /** Returns the first group of every match. */
  static List<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Override
  public String toString() {
    return Launch.ROOT.relativize(file).toString();
  }
}
