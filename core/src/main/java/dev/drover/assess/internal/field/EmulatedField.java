package dev.drover.assess.internal.field;

import dev.drover.assess.internal.posterior.Gap;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.posterior.NodeSample;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A field as an emulator predicts it: at node x and step t, a mean m(x, t) plus a residual with the
 * variance shape(x) · level(t). The residuals are distributed as the left-out ones at the test
 * runs.
 */
public final class EmulatedField implements Field {
  /**
   * In a part of the distribution, the size of the residuals everywhere counts as so many runs of
   * its own.
   */
  private static final double POOLED_RUNS = 2;

  private final Domain domain;
  private final Points nodes;
  private final Points tests;
  private final boolean isResponse;
  private final double[] offset;
  private final double[][] basis;

  /** The mean of each component at each node. */
  private final double[][] means;

  private final double[] shape;
  private final double[] levels;

  /** The left-out residuals, with a mean square of 1 at each step that has any. */
  private final Curves standard;

  private final LogStudentPosterior total;

  /** A distribution and the nodes that stand for it. */
  record Domain(Distribution distribution, Points nodes) {
    /**
     * Returns the squared error of a mean over some of the nodes, from their number and from any
     * doubt about which count.
     */
    double varianceOfMean(int[] rows, double[] values, double edgeWeight) {
      return NodeSample.varianceOfMean(values)
          + edgeWeight * Distributions.varianceByBoundary(distribution, nodes.rows(rows), values);
    }
  }

  /**
   * Joins the posteriors of some components.
   *
   * @param remainder what they leave at the test runs
   * @param offset what the gaps are measured from, if they are those of a response
   * @param total the posterior of the mean square, to whose median the field is scaled
   */
  EmulatedField(
      Domain domain,
      Points tests,
      Components components,
      List<Gap> gaps,
      Curves remainder,
      double @Nullable [] offset,
      LogStudentPosterior total) {
    int steps = remainder.steps();
    this.domain = domain;
    this.nodes = domain.nodes;
    this.tests = tests;
    this.isResponse = offset != null;
    this.offset = offset != null ? offset : new double[steps];
    this.basis = components.basis();
    this.total = total;
    double[] variances = sum(gaps, Gap::variances);
    double[] testVariances = sum(gaps, Gap::testVariances);
    double mean = Vectors.mean(variances);
    this.shape = mean > 0 ? Vectors.scaled(1 / mean, variances) : Vectors.filled(nodes.size(), 1);
    double[] residuals =
        Vectors.linear(
            1,
            components.sums(gaps.stream().map(Gap::residuals).toArray(double[][]::new)).values(),
            1,
            remainder.values());
    double[] raw = new double[steps];
    Arrays.setAll(raw, t -> Vectors.meanSquare(new Curves(residuals, steps).at(t)));
    Arrays.setAll(
        residuals,
        k -> testVariances[k / steps] > 0 ? residuals[k] / Math.sqrt(testVariances[k / steps]) : 0);
    double[] sizes =
        IntStream.range(0, steps)
            .mapToDouble(t -> Math.sqrt(Vectors.meanSquare(new Curves(residuals, steps).at(t))))
            .toArray();
    Arrays.setAll(residuals, k -> sizes[k % steps] > 0 ? residuals[k] / sizes[k % steps] : 0);
    this.standard = new Curves(residuals, steps);
    double predicted = gaps.stream().mapToDouble(gap -> Vectors.meanSquare(gap.means())).sum();
    double unpredicted = mean + Vectors.meanSquare(remainder.values());
    double factor = total.median() > 0 ? total.median() / (predicted + unpredicted) : 0;
    this.means =
        gaps.stream()
            .map(gap -> Vectors.scaled(Math.sqrt(factor), gap.means()))
            .toArray(double[][]::new);
    this.levels =
        Vectors.mean(raw) > 0 ? Vectors.scaled(factor * unpredicted / Vectors.mean(raw), raw) : raw;
  }

  private static double[] sum(List<Gap> gaps, Function<Gap, double[]> part) {
    return Matrices.combination(
        Vectors.filled(gaps.size(), 1), gaps.stream().map(part).toArray(double[][]::new));
  }

  @Override
  public Points nodes() {
    return nodes;
  }

  @Override
  public Points tests() {
    return tests;
  }

  @Override
  public Spread mean(double level) {
    return draws().mean(level);
  }

  @Override
  public Spread meanSize(double level) {
    return draws().meanSize(level);
  }

  @Override
  public Spread quantileOfSize(double probability, double level) {
    return draws().quantileOfSize(probability, level);
  }

  @Override
  public Spread shareBeyond(double bound, double level) {
    return draws().share(value -> Math.abs(value) > bound, level);
  }

  @Override
  public Spread shareAbove(double threshold, double level) {
    return draws().share(value -> value > threshold, level);
  }

  private FieldDraws draws() {
    Sites sites = Sites.of(nodes.size(), levels.length);
    double[] deviations = new double[sites.size()];
    Arrays.setAll(deviations, s -> Math.sqrt(shape[sites.nodes()[s]] * levels[sites.steps()[s]]));
    return new FieldDraws(
        domain, sites, sites.values(offset, basis, means), deviations, standard, isResponse, total);
  }

  /** The residuals of the test runs in the part correct the size that its shape gives them. */
  @Override
  public LogStudentPosterior meanSquareOver(int[] rows, int[] testRows) {
    double predicted =
        Arrays.stream(means)
            .map(mean -> Matrices.entries(mean, rows))
            .mapToDouble(this::meanSquare)
            .sum();
    double[] squares = standard.meanSquares();
    double usual = Vectors.mean(squares);
    double own =
        usual > 0
            ? (Vectors.sum(Matrices.entries(squares, testRows)) / usual + POOLED_RUNS)
                / (testRows.length + POOLED_RUNS)
            : 1;
    double unpredicted = own * Vectors.mean(Matrices.entries(shape, rows)) * Vectors.mean(levels);
    return part(predicted, unpredicted, 1 / (testRows.length + 1.0) - 1 / (tests.size() + 1.0), 2);
  }

  @Override
  public LogStudentPosterior meanSquareAt(int step) {
    double[] residuals = standard.at(step);
    double scatter = Math.max(2, Vectors.meanSquare(Vectors.product(residuals, residuals)) - 1);
    return part(
        meanSquare(Matrices.combination(Matrices.column(basis, step), means)),
        levels[step],
        1 / total.variance().tests(),
        scatter);
  }

  private double meanSquare(double[] values) {
    return isResponse ? Vectors.variance(values) : Vectors.meanSquare(values);
  }

  /**
   * A part is as uncertain as the whole, and more so for resting on fewer residuals.
   *
   * @param rarity by how much one over their number exceeds that of the whole
   * @param scatter the variance of a squared residual, over its squared mean
   */
  private LogStudentPosterior part(
      double predicted, double unpredicted, double rarity, double scatter) {
    double sum = predicted + unpredicted;
    if (sum == 0 || total.median() == 0) {
      return total.times(0);
    }
    double share = unpredicted / sum;
    return total
        .times(sum / total.median())
        .widenedBy(Math.sqrt(rarity * share * (scatter * share + 4 * (1 - share))));
  }
}
