package dev.drover.cli;

import dev.drover.report.internal.Console;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which columns are inputs, and which are responses. */
final class InputOptions {
  private static final String DEFAULT_OBSERVED = "y";
  private static final String DEFAULT_PREDICTED = "yhat";

  @Option(
      names = "--observed",
      paramLabel = "COL",
      description = "The column of true responses. Default: y.")
  @Nullable String observed;

  @Option(
      names = "--predicted",
      paramLabel = "COL",
      description = "The column of the model's predictions. Default: yhat.")
  @Nullable String predicted;

  @Option(
      names = "--inputs",
      paramLabel = "COL",
      split = ",",
      description = "The input columns. Default: all but the observed and predicted ones.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "COL",
      split = ",",
      description = "Columns that are not inputs.")
  List<String> ignored = new ArrayList<>();

  String observed() {
    return observed != null ? observed : DEFAULT_OBSERVED;
  }

  String predicted() {
    return predicted != null ? predicted : DEFAULT_PREDICTED;
  }

  /** Returns the unit cube of a given dimension, when no file names the inputs. */
  InputSpace unitCube(int dimension) {
    if (!inputs.isEmpty() && inputs.size() != dimension) {
      throw new InputException(
          "--inputs names %s columns, but --dimension is %s".formatted(inputs.size(), dimension));
    }
    return InputSpace.unitCube(
        inputs.isEmpty()
            ? IntStream.rangeClosed(1, dimension).mapToObj(j -> "x" + j).toList()
            : inputs);
  }

  /**
   * Returns the space of a table's input columns.
   *
   * @param others the command's other tables, in which an ignored column may be instead
   */
  InputSpace resolve(Columns columns, List<Columns> others) {
    if (!inputs.isEmpty() && !ignored.isEmpty()) {
      throw new InputException("give --inputs or --ignore, not both");
    }
    for (String name : ignored) {
      if (others.stream().allMatch(other -> other.find(name).isEmpty())) {
        columns.column(name);
      }
    }
    List<String> names =
        inputs.isEmpty()
            ? remaining(columns)
            : inputs.stream().map(name -> columns.names().get(columns.column(name))).toList();
    if (names.isEmpty()) {
      throw new InputException(
          "no input column is left among " + String.join(", ", columns.names()));
    }
    return InputSpace.unitCube(names);
  }

  /** Requires that another table has the inputs, and warns of columns that only it has. */
  void requireSameInputs(Columns columns, InputSpace space, Console console) {
    List<String> surplus = new ArrayList<>(remaining(columns));
    space.names().forEach(name -> surplus.remove(columns.names().get(columns.column(name))));
    if (inputs.isEmpty() && !surplus.isEmpty()) {
      console.warn(
          "the inputs are %s; the training table lacks %s, which is therefore ignored"
              .formatted(String.join(", ", space.names()), String.join(", ", surplus)));
    }
  }

  private List<String> remaining(Columns columns) {
    Set<Integer> excluded = new HashSet<>();
    ignored.forEach(name -> columns.find(name).ifPresent(excluded::add));
    columns.find(observed()).ifPresent(excluded::add);
    columns.find(predicted()).ifPresent(excluded::add);
    return IntStream.range(0, columns.names().size())
        .filter(j -> !excluded.contains(j))
        .mapToObj(columns.names()::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
