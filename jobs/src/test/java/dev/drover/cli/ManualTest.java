package dev.drover.cli;

import static dev.drover.cli.ManualPage.find;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.Warning;
import dev.drover.cli.ManualPage.Example;
import dev.drover.criteria.Criterion;
import dev.drover.kernel.Kernel;
import dev.drover.study.internal.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Holds what the manual names to what there is. {@link ManualExamplesIT} runs its examples. */
class ManualTest {
  private static final String OPTION = "(?<![\\w-])(--[a-z][a-z0-9-]*)";
  private static final CommandLine DROVER = Run.parser();
  private static final Map<String, Set<String>> OPTIONS = new HashMap<>();

  /** Other programs, whose options the manual may name after them. */
  private static final String FOREIGN = "(?s).*(spark-submit|mvn|--add-modules|--executor-).*";

  private static ManualPage page(String name) {
    return ManualPage.of(Launch.ROOT.resolve(name));
  }

  static List<ManualPage> pages() throws IOException {
    return ManualPage.all();
  }

  static Set<String> commands() {
    return DROVER.getSubcommands().keySet();
  }

  private static Set<String> options(String command) {
    return OPTIONS.computeIfAbsent(command, Run::optionNames);
  }

  private static void assertAmong(List<String> names, Collection<String> known, String complaint) {
    assertThat(names.stream().filter(name -> !known.contains(name))).as("%s", complaint).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(ManualPage page) {
    assertThat(page.links())
        .filteredOn(link -> !link.startsWith("https://") && !resolves(page.file(), link))
        .as("broken in %s", page)
        .isEmpty();
    assertThat(page.quoted())
        .filteredOn(text -> text.matches("(conf|submit|docs)/[\\w./-]*"))
        .allSatisfy(file -> assertThat(Launch.ROOT.resolve(file)).exists());
  }

  private static boolean resolves(Path from, String link) {
    String[] parts = link.split("#");
    Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1 || ManualPage.of(target).anchors().contains(parts[1]));
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    List<String> links = find("\\(([^)#]+)", page("README.md").section("The manual"));

    assertThat(links).containsAll(pages().stream().skip(1).map(ManualPage::toString).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"conf", "submit", "core/src", "jobs/src/main"})
  void thePagesThatOtherFilesNameExist(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Launch.ROOT.resolve(folder))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file, ISO_8859_1);
        assertThat(find("\\b(docs/[\\w/-]+\\.md(?:#[\\w-]+)?)", text))
            .as(file.toString())
            .allMatch(link -> resolves(Launch.ROOT.resolve("README.md"), link));
      }
    }
  }

  @Test
  void thePageOfOptionsIsThatOfTheCommands() throws IOException {
    Path written = Files.writeString(Path.of("target/options.md"), OptionsPage.text());

    assertThat(page("docs/options.md").text())
        .as("copy jobs/%s into docs", written)
        .isEqualTo(OptionsPage.text());
    assertThat(page("docs/commands.md").quoted()).containsAll(commands());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyOptionInTheProseExists(ManualPage page) {
    Set<String> any = new HashSet<>(DROVER.getCommandSpec().optionsMap().keySet());
    commands().forEach(command -> any.addAll(options(command)));

    for (String text : page.quoted().stream().filter(text -> !text.matches(FOREIGN)).toList()) {
      String first = text.replaceFirst(".*drover ", "").split(" ")[0];
      assertAmong(
          find(OPTION, text),
          commands().contains(first) ? options(first) : any,
          page + ": " + text);
    }
  }

  @Test
  void everyFunctionModelAndKeyOfAComparisonIsInTheManual() throws IOException {
    List<String> quoted = pages().stream().flatMap(page -> page.quoted().stream()).toList();

    assertAmong(
        find(
            "(?m)^(?:function|model|comparison|figure8) (.*)",
            String.join("\n", PublicSurface.keys())),
        quoted,
        "not in the manual");
  }

  @Test
  void everyWarningKernelAndCriterionIsInTheManual() throws IOException {
    List<String> quoted = pages().stream().flatMap(page -> page.quoted().stream()).toList();

    for (Enum<?>[] constants :
        List.of(Warning.Code.values(), Kernel.Family.values(), Criterion.values())) {
      assertAmong(Names.of(List.of(constants)), quoted, "not in the manual");
    }
  }

  /** Pages for those who work on Drover also name its inner parts. */
  @Test
  void theClassesAndMethodsInTheUsersProseArePublic() throws IOException {
    Set<String> known = new HashSet<>(find("(\\w+)", String.join("\n", PublicSurface.classes())));
    known.addAll(
        find("(\\w+)", Files.readString(Path.of("src/test/resources/promises/python.txt"))));
    known.addAll(List.of("IllegalArgumentException", "NaN", "Infinity", "Unnamed"));

    for (ManualPage page : pages()) {
      if (!page.toString().matches("docs/(architecture|performance).md")) {
        String code =
            page.quoted().stream()
                .filter(text -> !text.matches(FOREIGN))
                .filter(text -> !text.matches("-.*|.*/.*|(dev|com)\\..*|.*\\.java"))
                .collect(joining("\n"));
        List<String> names = new ArrayList<>(find("\\b([A-Z][a-z]\\w+|\\w+(?=\\())", code));
        names.addAll(find("\\b[A-Z][a-z]\\w+\\.(\\w+)", code));
        assertAmong(names, known, "not public, in " + page);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void whatIsNotRunIsParsed(ManualPage page, @TempDir Path folder) throws Exception {
    for (Example example : page.examples()) {
      // The Python package's own tests run the examples of its page.
      assertThat(example.language())
          .as("%s:%s", page, example.line())
          .isIn(
              "sh",
              "text",
              "java",
              "hocon",
              page.toString().equals("docs/python.md") ? "python" : "xml");
      if (example.is("sh") && !example.runs()) {
        Path script = Files.writeString(folder.resolve("example.sh"), example.code());
        new Launch(folder, Map.of(), "bash -n", script).finish().succeeded();
        find("drover(?:\\.jar)? +([^#|>\n]+)", example.code().replace("\\\n", " "))
            .forEach(line -> parse(line, folder));
      }
    }
    find("`(?:[^`]* )?submit/drover ([^`]+)`", page.prose()).forEach(line -> parse(line, folder));
  }

  /** Parses a command line. Of a campaign in {@code conf} it also loads the file and the keys. */
  private static void parse(String line, Path folder) {
    String[] words =
        find("('[^']*'|\"[^\"]*\"|\\S+)", line).stream()
            .map(word -> word.replaceAll("^['\"]|['\"]$", ""))
            .toArray(String[]::new);
    ParseResult command = Run.parser().parseArgs(words).subcommand();

    if (command != null && command.commandSpec().optionsMap().containsKey("--set")) {
      String file = command.matchedPositional(0).originalStringValues().get(0);
      List<String> dryRun =
          new ArrayList<>(List.of("campaign", "--dry-run", "--out=" + folder.resolve("out")));
      dryRun.add(Launch.ROOT.resolve(file).toString());
      if (command.hasMatchedOption("--set")) {
        command
            .matchedOption("--set")
            .originalStringValues()
            .forEach(key -> dryRun.add("--set=" + key));
      }
      if (file.startsWith("conf/") && !String.join(" ", dryRun).contains("://")) {
        Run.exactly(dryRun).succeeded();
      }
    }
  }
}
