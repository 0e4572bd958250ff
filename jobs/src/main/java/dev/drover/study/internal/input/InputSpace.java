package dev.drover.study.internal.input;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.Points;
import dev.drover.study.internal.JobContext;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The named inputs and their distribution: what turns the rows of a table into points.
 *
 * @param sample the table whose rows are the distribution, if there is one
 */
public record InputSpace(
    Distribution distribution, PointReader reader, Optional<PointTable> sample) {
  private static final String OUTSIDE_CUBE =
      "is outside the unit cube, the default distribution. Describe your inputs with"
          + " --distribution FILE, a .conf of marginals or a table of samples; or, if this column"
          + " is not an input, name it in --ignore.";

  static InputSpace unitCube(List<String> names) {
    return bounded(
        names,
        Distribution.unitCube(names.size()),
        Collections.nCopies(names.size(), OUTSIDE_CUBE));
  }

  static InputSpace ofMarginals(List<String> names, List<Marginal> marginals, Location file) {
    return bounded(
        names,
        Distribution.of(marginals),
        marginals.stream()
            .map(
                marginal ->
                    "is outside the range from %s to %s that --distribution %s gives this input."
                        .formatted(marginal.lower(), marginal.upper(), file))
            .toList());
  }

  static InputSpace ofSample(List<String> names, Points rows, PointTable table) {
    return new InputSpace(
        Distribution.ofSample(rows), PointReader.unbounded(names), Optional.of(table));
  }

  private static InputSpace bounded(
      List<String> names, Distribution distribution, List<String> complaints) {
    double[] lower = IntStream.range(0, names.size()).mapToDouble(distribution::lower).toArray();
    double[] upper = IntStream.range(0, names.size()).mapToDouble(distribution::upper).toArray();
    return new InputSpace(
        distribution, new PointReader(names, lower, upper, complaints), Optional.empty());
  }

  InputSpace unscaled() {
    return new InputSpace(distribution.unscaled(), reader, sample);
  }

  public List<String> names() {
    return reader.names();
  }

  public int dimension() {
    return distribution.dimension();
  }

  public Points read(Table table, JobContext context) {
    table.refuseTotals();
    TableWarnings.ofValues(table, names(), context);
    return reader.read(table);
  }

  /** Returns the points of a table, or none without one. */
  public Points readOrNone(@Nullable Table table, JobContext context) {
    return table == null ? Points.empty(dimension()) : read(table, context);
  }
}
