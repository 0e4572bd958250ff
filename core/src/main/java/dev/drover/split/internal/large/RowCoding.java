package dev.drover.split.internal.large;

import dev.drover.distribution.internal.Coding;
import dev.drover.points.internal.Seeds;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.Coordinate;
import dev.drover.split.internal.NumericColumn;
import dev.drover.split.internal.Space;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns any rows of a table into coordinates and strata, in the way that suits a sample of them.
 */
final class RowCoding implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<Axes> inputs = new ArrayList<>();
  private final List<Labels> strata = new ArrayList<>();

  private interface Axes extends Serializable {
    List<Coordinate> of(RowBlock rows);
  }

  private interface Labels extends Serializable {
    long[] of(RowBlock rows);
  }

  /** Without strata, it takes the periods of the first time that varies, if it is to. */
  RowCoding(RowBlock sample, ColumnSurvey[] surveys, TableLayout layout, boolean usesPeriods) {
    for (int j = 0; j < layout.inputs().size(); j++) {
      long[] cells = surveys[j].completing(sample.columns()[j], layout.kind(j));
      inputs.add(layout.kind(j) == ColumnKind.CATEGORY ? categories(cells, j) : numbers(cells, j));
    }
    for (int k = 0; k < layout.strata().size(); k++) {
      int column = inputs.size() + k;
      strata.add(
          layout.strata().get(k) == ColumnKind.CATEGORY
              ? rows -> rows.columns()[column]
              : binned(
                  new NumericColumn(sample.numbers(column)).strata(surveys[column].hasClasses()),
                  column));
    }
    if (strata.isEmpty() && usesPeriods) {
      IntStream.range(0, inputs.size())
          .filter(j -> layout.inputs().get(j) == ColumnKind.TIME && hasInfluence(sample, j))
          .findFirst()
          .ifPresent(j -> strata.add(binned(new NumericColumn(sample.numbers(j)).periods(), j)));
    }
  }

  private static Axes numbers(long[] sample, int column) {
    NumericColumn.Scores scores = new NumericColumn(RowBlock.numbersOf(sample)).scores();
    return rows -> scores.axes(rows.numbers(column));
  }

  /** A category that the sample lacks is a rare one. */
  private static Axes categories(long[] sample, int column) {
    Categories seen = Categories.of(sample);
    int[] common = Coding.Levels.common(seen.sizes());
    long[] labels = Arrays.stream(common).mapToLong(seen::labelOf).toArray();
    Coding.Levels coding =
        common.length == seen.count()
            ? Coding.Levels.of(common.length)
            : Coding.Levels.withRest(common.length);
    return rows -> {
      double[][] places =
          Arrays.stream(rows.columns()[column])
              .mapToInt(label -> Arrays.binarySearch(labels, label))
              .mapToObj(level -> level < 0 ? coding.elsewhere() : coding.places()[level])
              .toArray(double[][]::new);
      return IntStream.range(0, coding.width())
          .<Coordinate>mapToObj(j -> row -> places[row][j])
          .toList();
    };
  }

  private static Labels binned(NumericColumn.Bins bins, int column) {
    return rows -> bins.labels(rows.numbers(column));
  }

  boolean hasInfluence(RowBlock any, int input) {
    return !inputs.get(input).of(any).isEmpty();
  }

  Space space(RowBlock rows) {
    return new Space(
        rows.size(), inputs.stream().flatMap(input -> input.of(rows).stream()).toList());
  }

  /** Returns a label for the stratum of each row. */
  long[] strata(RowBlock rows) {
    long[] labels = new long[rows.size()];
    for (Labels column : strata) {
      long[] own = column.of(rows);
      Arrays.setAll(labels, row -> Seeds.derive(labels[row], own[row]));
    }
    return labels;
  }
}
