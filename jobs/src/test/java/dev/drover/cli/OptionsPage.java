package dev.drover.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The manual's page of options, from the commands' own help. An option that several share alike
 * stands once.
 */
final class OptionsPage {
  private static final String HEAD =
      """
      # Options

      <!-- ManualTest writes this page from the commands' help. -->

      Each command has its own options and some [shared ones](#shared-options). [Commands and results](commands.md) has examples.
      """;

  private OptionsPage() {}

  static String text() {
    Map<String, CommandLine> commands = Run.parser().getSubcommands();
    Map<String, List<String>> takers = new LinkedHashMap<>();
    commands.forEach(
        (name, command) ->
            command
                .getCommandSpec()
                .args()
                .forEach(
                    argument ->
                        takers.computeIfAbsent(row(argument), row -> new ArrayList<>()).add(name)));
    Map<List<String>, String> rows = new LinkedHashMap<>();
    takers.forEach((row, names) -> rows.merge(names, row, String::concat));

    StringBuilder page = new StringBuilder(HEAD);
    for (String name : commands.keySet()) {
      if (rows.containsKey(List.of(name))) {
        page.append("\n## `%s`\n\n%s".formatted(name, table(rows.remove(List.of(name)))));
      }
    }
    page.append("\n## Shared options\n");
    rows.forEach(
        (names, shared) ->
            page.append(
                "\n### Of %s\n\n%s"
                    .formatted(
                        names.size() == commands.size()
                            ? "every command"
                            : "`" + String.join("`, `", names) + "`",
                        table(shared))));
    return page.toString();
  }

  private static String table(String rows) {
    return "| Option | Meaning |\n|---|---|\n" + rows;
  }

  private static String row(ArgSpec argument) {
    String name = argument instanceof OptionSpec option ? option.longestName() : "";
    String usage =
        (name
                + (argument.arity().max() > 0 && !argument.typeInfo().isBoolean()
                    ? " " + argument.paramLabel()
                    : ""))
            .strip();
    String meaning =
        String.join(" ", argument.description()).replaceAll("--[a-z][a-z0-9-]*", "`$0`");
    return "| `%s` | %s |\n".formatted(usage.replace("|", "\\|"), meaning);
  }
}
