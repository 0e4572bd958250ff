package dev.drover.assess.internal.weights;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.NumericalException;
import dev.drover.assess.internal.SpatialCells;
import dev.drover.assess.internal.SpatialCells.Cell;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.Repeats;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Gaussian process of unit variance, with noise, conditioned on the training points.
 *
 * <p>Up to {@value #MAX_EXACT} training points and as many test points it is exact. Beyond, space
 * is cut into {@link SpatialCells}. Each is conditioned on the {@value #NEIGHBOURS} training points
 * in and around it, and errors in different cells count as independent. Only a few cells are in
 * memory at a time.
 */
public final class ErrorProcess {
  private static final int MAX_EXACT = 2048;
  private static final int CELL_SIZE = 256;
  private static final int NEIGHBOURS = 512;
  private static final int PILOT_CELLS = 8;
  private static final int PROBES_PER_CELL = 32;
  private static final int MAX_SHORTENINGS = 48;

  /** The share of the variance that rounding, and so the choice of units, may decide in a fit. */
  private static final double MAX_ROUNDING = 1e-5;

  private final Layout layout;
  private final Kernel kernel;
  private final double nugget;
  private final List<Local> pilots;

  /** The process in one cell, and the distinct training points that it is conditioned on. */
  record Local(Cell cell, int[] trainRows, ConditionalKernel covariance) {
    double[] whiten(double[] trainValues) {
      return covariance.whiten(Arrays.stream(trainRows).mapToDouble(i -> trainValues[i]).toArray());
    }
  }

  /** What does not depend on how long the length scales are. */
  private record Layout(
      Points train,
      int[] counts,
      Points test,
      double[] scales,
      SpatialCells cells,
      int neighbours) {
    Optional<Local> condition(
        Cell cell, Kernel kernel, double nugget, Points probes, double tolerance) {
      int[] rows = cells.neighbours(cell, neighbours);
      double[] noise = Arrays.stream(rows).mapToDouble(i -> nugget / counts[i]).toArray();
      return ConditionalKernel.attempt(
              kernel.scaledBy(scales), train.rows(rows), noise, probes, tolerance)
          .map(covariance -> new Local(cell, rows, covariance));
    }
  }

  private ErrorProcess(Layout layout, Kernel kernel, double nugget, List<Local> pilots) {
    this.layout = layout;
    this.kernel = kernel;
    this.nugget = nugget;
    this.pilots = pilots;
  }

  /**
   * Conditions on the training points, of which each repeat is an observation of its own.
   *
   * @throws NumericalException if double precision cannot resolve the variance that is left
   */
  public static ErrorProcess of(
      ErrorParameters parameters, Points train, Points test, Distribution distribution) {
    Kernel given = parameters.kernel();
    Layout layout = layout(given, train, test, distribution.scales());
    List<Cell> cells = layout.cells.spread(PILOT_CELLS);
    int probeCount = Math.max(STRIP, PROBES_PER_CELL * layout.cells.all().size());
    Points probes = beside(layout.train, Nodes.atMost(distribution, probeCount));
    double tolerance = parameters.mayShorten() ? MAX_ROUNDING : ConditionalKernel.MAX_NOISE;
    return (parameters.mayShorten() ? shortenings(given) : Stream.of(given))
        .flatMap(
            kernel ->
                attempt(layout, kernel, parameters.nugget(), cells, probes, tolerance).stream())
        .findFirst()
        .orElseThrow(() -> ConditionalKernel.unresolved(train.size()));
  }

  /**
   * Returns a fitted kernel and then ever shorter ones, whose longest length scales are whole
   * powers of √2. A fit that needs shortening was blurred by rounding, of which they keep no trace.
   */
  private static Stream<Kernel> shortenings(Kernel fitted) {
    double[] lengths = fitted.lengthScales();
    double longest = Arrays.stream(lengths).max().orElseThrow();
    double[] shape = Arrays.stream(lengths).map(length -> length / longest).toArray();
    int first = Math.getExponent(longest * longest);
    return Stream.concat(
        Stream.of(fitted),
        IntStream.range(0, MAX_SHORTENINGS)
            .mapToObj(step -> Vectors.scaled(Math.sqrt(Math.scalb(1.0, first - step)), shape))
            .map(fitted::withLengthScales));
  }

  private static Layout layout(Kernel kernel, Points train, Points test, double[] scales) {
    Repeats repeats = Repeats.merged(train);
    Points distinct = repeats.points();
    double[] given = kernel.scaledBy(scales).lengthScales();
    double[] lengths = given.length == 1 ? Vectors.filled(scales.length, given[0]) : given;
    boolean exact = Math.max(distinct.size(), test.size()) <= MAX_EXACT;
    SpatialCells cells = new SpatialCells(distinct, test, lengths, exact ? MAX_EXACT : CELL_SIZE);
    return new Layout(
        distinct, repeats.counts(), test, scales, cells, exact ? MAX_EXACT : NEIGHBOURS);
  }

  /** A sample's rows may be training points, where no variance is left at any length scale. */
  private static Points beside(Points train, Points nodes) {
    Points both = train.concat(nodes);
    return both.rows(Arrays.stream(both.distinctRows()).filter(i -> i >= train.size()).toArray());
  }

  private static Optional<ErrorProcess> attempt(
      Layout layout,
      Kernel kernel,
      double nugget,
      List<Cell> cells,
      Points probes,
      double tolerance) {
    List<Local> pilots = new ArrayList<>();
    for (Cell cell : cells) {
      Optional<Local> local =
          layout.condition(cell, kernel, nugget, probes.rows(cell.rowsOf(probes)), tolerance);
      if (local.isEmpty()) {
        return Optional.empty();
      }
      pilots.add(local.get());
    }
    return Optional.of(new ErrorProcess(layout, kernel, nugget, pilots));
  }

  /** Returns the kernel, in scaled units. */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns the variance of the noise, as a multiple of that of the process. */
  public double nugget() {
    return nugget;
  }

  /** Returns the number of distinct training points. */
  public int trainSize() {
    return layout.train.size();
  }

  /** Returns the number of cells, which is 1 if the process is exact. */
  public int cellCount() {
    return cells().size();
  }

  /** Returns σ, by σ² = rᵀ K⁻¹ r / n, from a value r at each distinct training point. */
  public double deviationFromTraining(double[] values) {
    return Math.sqrt(
        Vectors.meanSquare(
            pilots.stream()
                .flatMapToDouble(local -> Arrays.stream(local.whiten(values)))
                .toArray()));
  }

  /** Returns values divided by the σ of such training values, or zeros if that is 0. */
  public double[] standardised(double[] values, double[] trainValues) {
    double deviation = deviationFromTraining(trainValues);
    return deviation == 0 ? new double[values.length] : Vectors.scaled(1 / deviation, values);
  }

  /** Returns the σ at which the test errors of an interpolating model are as large as expected. */
  public double deviationFromTests(double[] errors) {
    double squares = 0;
    double variances = 0;
    for (Local local : pilots) {
      int[] rows = local.cell.testRows();
      squares += Arrays.stream(rows).mapToDouble(i -> errors[i] * errors[i]).sum();
      variances +=
          nugget * rows.length
              + Vectors.sum(
                  local.covariance.variances(local.covariance.embed(layout.test.rows(rows))));
    }
    return variances > 0 ? Math.sqrt(squares / variances) : 0;
  }

  Points test() {
    return layout.test;
  }

  List<Cell> cells() {
    return layout.cells.all();
  }

  /** Returns the process in a cell. The pilot cells have shown that its variance is resolved. */
  Local in(Cell cell) {
    return pilots.stream()
        .filter(local -> local.cell.equals(cell))
        .findFirst()
        .or(() -> layout.condition(cell, kernel, nugget, Points.empty(layout.scales.length), 0))
        .orElseThrow(() -> ConditionalKernel.unresolved(trainSize()));
  }
}
