package dev.drover.cli;

import dev.drover.report.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The names of enum constants on the command line: {@code MIN_NORM} is {@code min-norm}. */
final class Names {
  private Names() {}

  static String of(Enum<?> constant) {
    return Words.exact(constant);
  }

  /** Returns the constant that the value of an option names. */
  static <E extends Enum<E>> E parse(String option, String value, E[] constants) {
    List<String> names = Arrays.stream(constants).map(Names::of).toList();
    int index = names.indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(option + " " + Suggestion.mustBeOneOf(value, names));
    }
    return constants[index];
  }
}
