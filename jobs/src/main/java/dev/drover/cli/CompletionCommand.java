package dev.drover.cli;

import dev.drover.cli.internal.Choices;
import dev.drover.cli.internal.OneOf;
import dev.drover.study.internal.Names;
import java.lang.reflect.Field;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParentCommand;

/** The {@code completion} command. */
@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in Bash or Zsh.",
    footer = {"%nExample:", "  source <(drover completion)"})
final class CompletionCommand implements Runnable {
  @ParentCommand Drover drover;

  @Override
  public void run() {
    CommandLine parser = drover.parser();
    parser.getSubcommands().values().forEach(command -> addChoices(command.getCommandSpec()));
    // picocli completes file names only for its own types, and turns them off for a Location.
    drover
        .out()
        .print(
            AutoComplete.bash("drover", parser)
                .replace("compopt +o default", "compopt -o default"));
  }

  private static void addChoices(CommandSpec command) {
    for (OptionSpec option : List.copyOf(command.options())) {
      List<String> names = choices(option);
      if (!names.isEmpty()) {
        command.remove(option);
        // The script keeps the names in a variable that is called after the label.
        command.addOption(
            option.toBuilder()
                .paramLabel(option.longestName())
                .completionCandidates(names)
                .build());
      }
    }
  }

  /** Returns the names that an option takes, or none if it takes other things. */
  static List<String> choices(OptionSpec option) {
    if (option.completionCandidates() instanceof Choices names) {
      return StreamSupport.stream(names.spliterator(), false).toList();
    }
    return option.userObject() instanceof Field field && field.isAnnotationPresent(OneOf.class)
        ? Stream.of(field.getAnnotation(OneOf.class).value().getEnumConstants())
            .map(Names::of)
            .toList()
        : List.of();
  }
}
