package dev.drover.assess.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.internal.CodedWarning;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the few rows that decide a mean square, such as those with −9999 for a failed run. */
public final class DominantRows {
  private static final int MIN_ROWS = 5;

  /** At most one row in so many counts as few, unless they are all equal. */
  private static final int FEW = 5;

  private static final int MAX_NAMED = 3;

  /**
   * By this factor the least of them exceeds every other row, so that its square is 100 times as
   * large.
   */
  private static final double GAP = 10;

  private DominantRows() {}

  /**
   * Returns a warning about values that lie far from the median of all.
   *
   * @param quantity what a value is, such as "response"
   * @param names calls a row by its number in its table
   */
  public static Optional<Warning> amongValues(
      double[] values, String quantity, IntFunction<String> names) {
    double median = Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElse(0);
    return find(
        Arrays.stream(values).map(value -> Math.abs(value - median)).toArray(),
        values,
        quantity,
        names);
  }

  /** Returns a warning about residuals that are far larger than all others. */
  public static Optional<Warning> amongResiduals(double[] residuals, IntFunction<String> names) {
    return find(Arrays.stream(residuals).map(Math::abs).toArray(), residuals, "residual", names);
  }

  /** Returns a warning about the responses of some runs, or else about their residuals. */
  public static Optional<Warning> amongRuns(
      double[] responses, double[] residuals, IntFunction<String> names) {
    return amongValues(responses, "response", names).or(() -> amongResiduals(residuals, names));
  }

  /** Returns how to call the rows of one table, which count from 1 below the header. */
  public static IntFunction<String> rowsOf(String table) {
    return row -> "row %s of %s".formatted(row + 1, table);
  }

  private static Optional<Warning> find(
      double[] sizes, double[] values, String quantity, IntFunction<String> names) {
    int[] order = Vectors.sortedBy(IntStream.range(0, sizes.length), row -> -sizes[row]).toArray();
    for (int count = 1; sizes.length >= MIN_ROWS && 2 * count < sizes.length; count++) {
      double largest = sizes[order[0]];
      double least = sizes[order[count - 1]];
      double next = sizes[order[count]];
      boolean few = count <= sizes.length / FEW ? least > largest / GAP : least == largest;
      // Values that are mostly equal, as where a response is often 0, give little scale to exceed.
      double gap = sizes[order[sizes.length / 2]] > 0 ? GAP : GAP * GAP;
      if (few && next > 0 && least > gap * next) {
        String rows =
            Arrays.stream(order, 0, count)
                .sorted()
                .limit(MAX_NAMED)
                .mapToObj(
                    row ->
                        String.format(
                            Locale.ROOT, "%s (%s %.6g)", names.apply(row), quantity, values[row]))
                .collect(Collectors.joining(", "));
        return Optional.of(
            CodedWarning.of(
                Code.DOMINANT_ROWS,
                "the result is dominated by %s%s, over %s times as far out as any other row: unless that is real, check for a failed run or a code for a missing value"
                    .formatted(
                        rows,
                        count > MAX_NAMED ? " and %s more".formatted(count - MAX_NAMED) : "",
                        Math.round(GAP))));
      }
    }
    return Optional.empty();
  }
}
