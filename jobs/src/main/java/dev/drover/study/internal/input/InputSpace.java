package dev.drover.study.internal.input;

import dev.drover.Warning.Code;
import dev.drover.assess.internal.runs.Eligible;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coding;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Range;
import dev.drover.distribution.internal.Transform;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.KernelChoice;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The named inputs and the distribution of their coordinates: what turns the rows of a table into
 * points, and back.
 *
 * @param sample the table whose rows are the distribution, if there is one
 * @param constraints the region to which the distribution is confined, if it is
 * @param description the distribution in a few lines
 */
public record InputSpace(
    Distribution distribution,
    PointReader reader,
    Optional<PointTable> sample,
    Optional<Transform.Region> constraints,
    List<String> description) {
  private static final String OUTSIDE_CUBE =
      "is outside the unit cube, the default distribution. Describe your inputs with"
          + " --distribution FILE, a .conf of marginals or a table of samples; or, if this column"
          + " is not an input, name it in --ignore.";

  static InputSpace unitCube(List<String> names) {
    PointReader reader =
        PointReader.of(
            names.stream()
                .map(
                    name ->
                        new Input.Numeric(
                            name,
                            new Coding.Plain(),
                            new Range(0, 1),
                            OUTSIDE_CUBE,
                            false,
                            Input.Gaps.NONE))
                .toList());
    return new InputSpace(
        Distribution.unitCube(names.size()),
        reader,
        Optional.empty(),
        Optional.empty(),
        List.of("Each input is uniform from 0 to 1, and independent of the others."));
  }

  /** Returns the inputs of a sample, whose table is at hand unless it is a DataFrame. */
  public static InputSpace of(SampledInputs found, String name, Optional<PointTable> table) {
    String kinds =
        found.reader().inputs().stream()
            .filter(input -> !input.isPlain())
            .map(
                input ->
                    " %s is %s."
                        .formatted(
                            input.name(),
                            input instanceof Input.Category
                                ? "a category"
                                : input instanceof Input.Time
                                    ? "a date or a time"
                                    : "a number with gaps"))
            .collect(Collectors.joining());
    return new InputSpace(
        found.distribution(),
        found.reader(),
        table,
        Optional.empty(),
        List.of(
            "Each of the %s of %s has the same probability.%s"
                .formatted(Words.count(found.rows().size(), "row"), name, kinds)));
  }

  /** Returns some numeric inputs with a distribution that a program has made. */
  public static InputSpace of(List<String> names, Distribution distribution) {
    return new InputSpace(
        distribution,
        PointReader.unbounded(names),
        Optional.empty(),
        Distributions.region(distribution).filter(DeclaredInputs::isConstraint),
        List.of(distribution.toString()));
  }

  InputSpace unscaled() {
    return new InputSpace(distribution.unscaled(), reader, sample, constraints, description);
  }

  /**
   * Returns these inputs with a sample in place of a distribution that is known only by its draws.
   */
  public InputSpace standIn() {
    return new InputSpace(
        Distributions.standIn(distribution), reader, sample, constraints, description);
  }

  public List<String> names() {
    return reader.names();
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return distribution.dimension();
  }

  /** Returns the scaled unit of each input's first coordinate, or NaN if it has none. */
  public double[] scales() {
    double[] scales = distribution.scales();
    return IntStream.range(0, names().size())
        .mapToObj(reader.encoding()::axes)
        .mapToDouble(axes -> axes.length == 0 ? Double.NaN : scales[axes[0]])
        .toArray();
  }

  /**
   * Returns the kernel that the user has given for the inputs, with each one's factor for all its
   * coordinates.
   */
  public KernelChoice kernel(IntFunction<KernelChoice> kernels) {
    return kernels.apply(names().size()).forInputs(reader.encoding().owners());
  }

  /** Refuses a table whose inputs are plainly not these, and warns of what is odd in it. */
  public void check(Table table, JobContext context) {
    String otherwise =
        sample.isPresent()
            ? ""
            : " Text and dates need a --distribution that has them: a categorical marginal, or a table of samples.";
    reader.refuseWords(table, "If this column is not an input, name it in --ignore." + otherwise);
    TableWarnings.ofValues(table, names(), context);
    TableWarnings.ofUnknown(table, table.location().toString(), reader.inputs(), context);
  }

  public Points read(Table table, JobContext context) {
    check(table, context);
    return reader.read(table);
  }

  /** Returns the points of a table, or none without one. */
  public Points readOrNone(@Nullable Table table, JobContext context) {
    return table == null ? Points.empty(dimension()) : read(table, context);
  }

  /** Returns the rows of some points that meet the constraints. */
  public int[] allowedRows(Points points) {
    return constraints
        .map(region -> region.rowsOf(points, 0))
        .orElseGet(() -> IntStream.range(0, points.size()).toArray());
  }

  /** Returns the candidates that meet the constraints, and warns if others do not. */
  public Eligible allowed(Points candidates, JobContext context) {
    int[] rows = allowedRows(candidates);
    if (rows.length < candidates.size()) {
      context.warn(
          Code.OUTSIDE_CONSTRAINTS,
          "%s of the %s candidates break a constraint of the distribution, and are left out"
              .formatted(candidates.size() - rows.length, candidates.size()));
    }
    return Eligible.of(candidates, rows);
  }

  /**
   * Returns whether points are written by copying rows of the sample, whose coordinates do not tell
   * their cells.
   */
  public boolean copiesRows() {
    return sample.isPresent() && !reader.isPlain();
  }

  /** Returns the inputs' cells at some points of the distribution. */
  public List<List<String>> cells(Points points) {
    return copiesRows()
        ? cells(rowsOfSample(points))
        : Arrays.stream(points.toArray()).map(reader::cells).toList();
  }

  /** Returns the inputs' cells in a table. */
  public List<List<String>> cells(Table table) {
    return table.portable(names());
  }

  /** Returns the rows of the sample's table that lie at some of its points. */
  public Table rowsOfSample(Points points) {
    return sample.orElseThrow().rows(PointKey.rowsOf(points, distribution.sample().orElseThrow()));
  }
}
