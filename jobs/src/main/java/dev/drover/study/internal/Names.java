package dev.drover.study.internal;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.util.List;
import java.util.Locale;

/** The names of enum constants on the command line: {@code MIN_NORM} is {@code min-norm}. */
public final class Names {
  private Names() {}

  public static String of(Enum<?> constant) {
    return Words.exact(constant);
  }

  /** Returns the constant that the value of an option names. */
  public static <E extends Enum<?>> E parse(String option, String value, List<E> constants) {
    int index = of(constants).indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(option + " " + Suggestion.mustBeOneOf(value, of(constants)));
    }
    return constants.get(index);
  }

  public static <E extends Enum<E>> E parse(String option, String value, E[] constants) {
    return parse(option, value, List.of(constants));
  }

  public static List<String> of(List<? extends Enum<?>> constants) {
    return constants.stream().map(Names::of).toList();
  }
}
