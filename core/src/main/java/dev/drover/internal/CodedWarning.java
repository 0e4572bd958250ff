package dev.drover.internal;

import dev.drover.Warning;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The one implementation of a warning.
 *
 * @param text makes the message from the names of the inputs
 */
public record CodedWarning(
    Code code, List<Integer> inputs, Function<IntFunction<String>, String> text)
    implements Warning {
  /** Returns a warning about no input in particular. */
  public static Warning of(Code code, String message) {
    return new CodedWarning(code, List.of(), names -> message);
  }

  /** Returns a warning about one input, whose message is a function of that input's name. */
  public static Warning about(Code code, int input, UnaryOperator<String> text) {
    return new CodedWarning(code, List.of(input), names -> text.apply(names.apply(input)));
  }

  /** Returns the messages of some warnings. */
  public static List<String> messages(List<Warning> warnings) {
    return warnings.stream().map(Warning::message).toList();
  }

  @Override
  public String message(IntFunction<String> inputNames) {
    return text.apply(inputNames);
  }

  @Override
  public String toString() {
    return code + ": " + message();
  }
}
