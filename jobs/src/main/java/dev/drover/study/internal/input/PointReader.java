package dev.drover.study.internal.input;

import dev.drover.distribution.internal.Coding;
import dev.drover.distribution.internal.Encoding;
import dev.drover.points.Points;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the rows of a table into points, and names the cell of any value that an input cannot have.
 */
public record PointReader(List<Input> inputs, Encoding encoding) implements Serializable {
  static PointReader of(List<? extends Input> inputs) {
    return new PointReader(
        List.copyOf(inputs), new Encoding(inputs.stream().map(Input::coding).toList()));
  }

  /** Returns the reader that takes any finite numbers. */
  public static PointReader unbounded(List<String> names) {
    return of(
        names.stream()
            .map(name -> Input.Numeric.unbounded(name, new Coding.Plain(), Input.Gaps.NONE))
            .toList());
  }

  public List<String> names() {
    return inputs.stream().map(Input::name).toList();
  }

  /** Returns what messages call each coordinate. */
  public List<String> coordinateNames() {
    return inputs.stream()
        .flatMap(
            input -> IntStream.range(0, input.coding().width()).mapToObj(input::coordinateName))
        .toList();
  }

  /** Returns whether the coordinates are simply the numbers in the cells. */
  public boolean isPlain() {
    return inputs.stream().allMatch(Input::isPlain);
  }

  /** Returns whether each input is one number, whatever its coordinate. */
  public boolean isNumeric() {
    return inputs.stream()
        .allMatch(input -> input instanceof Input.Numeric && input.coding().width() == 1);
  }

  /** Refuses a column of words where numbers are needed, with some advice. */
  public void refuseWords(Table table, String advice) {
    table.refuseTotals();
    inputs.stream()
        .filter(
            input -> input instanceof Input.Numeric numeric && numeric.gaps() != Input.Gaps.WORDS)
        .forEach(input -> table.refuseWords(table.column(input.name()), advice));
  }

  public Points read(Cells.Source table) {
    Points.Builder points = Points.builder(encoding.dimension());
    table.forEachRow(names(), row -> points.add(point(row)));
    return points.build();
  }

  /** Returns the point of a row whose first cells are the inputs. */
  public double[] point(Cells row) {
    double[] values = new double[inputs.size()];
    Arrays.setAll(values, j -> inputs.get(j).value(row, j));
    return encoding.encode(values);
  }

  /** Returns the cells that give a point. */
  public List<String> cells(double[] point) {
    return IntStream.range(0, inputs.size())
        .mapToObj(j -> inputs.get(j).cell(encoding.value(point, j)))
        .toList();
  }
}
