package dev.drover.cli;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The names of enum constants on the command line: {@code MIN_NORM} is {@code min-norm}. */
final class Names {
  private Names() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the constant that the value of an option names. */
  static <E extends Enum<E>> E parse(String option, String value, E[] constants) {
    List<String> names = Arrays.stream(constants).map(Names::of).toList();
    int index = names.indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "%s must be one of %s, not \"%s\".%s"
              .formatted(option, String.join(", ", names), value, Suggestion.hint(value, names)));
    }
    return constants[index];
  }
}
