package dev.drover.cli;

import dev.drover.report.internal.Console;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** Says what is wrong with a command line that could not be parsed. */
final class Usage {
  private static final Map<Class<?>, String> KINDS =
      Map.of(
          int.class,
          "a whole number of 32 bits",
          Integer.class,
          "a whole number of 32 bits",
          long.class,
          "a whole number of 64 bits",
          Long.class,
          "a whole number of 64 bits",
          double.class,
          "a number",
          Double.class,
          "a number");

  private Usage() {}

  /** Reports the problem, and returns the exit code. */
  static int report(ParameterException problem, Console console) {
    CommandLine command = problem.getCommandLine();
    // A mistyped option also leaves a required one missing, and picocli would speak only of that.
    Optional<String> unknown = unknown(command.getParent()).or(() -> unknown(command));
    if (unknown.isEmpty() && command.getParent() == null) {
      command.usage(command.getErr());
    } else {
      console.error(unknown.orElseGet(() -> describe(problem)));
      console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return Failures.BAD_INPUT;
  }

  private static Optional<String> unknown(@Nullable CommandLine command) {
    if (command == null || command.getUnmatchedArguments().isEmpty()) {
      return Optional.empty();
    }
    String typed = command.getUnmatchedArguments().get(0);
    if (typed.startsWith("-")) {
      String option = typed.split("=", 2)[0];
      return Optional.of("unknown option \"%s\".%s".formatted(option, hint(option, command)));
    }
    if (command.getParent() == null) {
      return Optional.of("unknown command \"%s\".%s".formatted(typed, hint(typed, command)));
    }
    return Optional.of(
        "unexpected argument \"%s\".%s"
            .formatted(typed, typed.contains("=") ? aboutKeys(command) : ""));
  }

  /** Names are compared without their dashes, which would make any two of them look alike. */
  private static String hint(String typed, CommandLine command) {
    Map<String, String> known = new LinkedHashMap<>();
    command
        .getCommandSpec()
        .options()
        .forEach(own -> known.put(bare(own.longestName()), own.longestName()));

    Optional<String> option =
        Suggestion.nearest(bare(typed), known.keySet()).filter(any -> typed.startsWith("-"));
    command.getSubcommands().keySet().forEach(name -> known.put(name, name));
    return option
        .or(() -> Suggestion.nearest(bare(typed), known.keySet()))
        .map(name -> " Did you mean \"%s\"?".formatted(known.get(name)))
        .orElseGet(
            () ->
                command.getParent() == null && typed.startsWith("-")
                    ? " A command's options follow its name."
                    : aboutKeys(command));
  }

  private static String bare(String name) {
    return name.replaceFirst("^-+", "");
  }

  private static String aboutKeys(CommandLine command) {
    return command.getCommandSpec().findOption("--set") == null
        ? ""
        : " A key of the configuration takes --set KEY=VALUE.";
  }

  private static String describe(ParameterException problem) {
    ArgSpec given = problem.getArgSpec();
    if (given != null) {
      String name = given instanceof OptionSpec option ? option.longestName() : given.paramLabel();
      if (problem.getCause() instanceof InputException cause) {
        return name + ": " + cause.getMessage();
      }
      String kind = KINDS.get(given.auxiliaryTypes()[0]);
      if (kind != null && problem.getCause() instanceof TypeConversionException) {
        return "%s must be %s, not \"%s\"".formatted(name, kind, problem.getValue());
      }
    }
    String message = String.valueOf(problem.getMessage());
    return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
  }
}
