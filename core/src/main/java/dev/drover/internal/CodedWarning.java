package dev.drover.internal;

import dev.drover.Warning;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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

  /** Two warnings are equal if they say the same, which two functions cannot tell. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodedWarning that
        && code == that.code
        && inputs.equals(that.inputs)
        && message().equals(that.message());
  }

  @Override
  public int hashCode() {
    return Objects.hash(code, inputs, message());
  }

  @Override
  public String toString() {
    return code + ": " + message();
  }
}
