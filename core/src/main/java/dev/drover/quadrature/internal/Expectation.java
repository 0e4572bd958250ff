package dev.drover.quadrature.internal;

import dev.drover.NumericalException;
import dev.drover.distribution.Marginal;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The expected values of several functions of one input, by Gauss rules on intervals of its
 * probability. The interval with the largest error is halved until the errors together are small.
 */
public final class Expectation {
  private static final GaussIntegrator RULE =
      new GaussIntegratorFactory().legendreHighPrecision(12, 0, 1);
  private static final double TOLERANCE = 1e-11;

  /** Rounding may keep the error above the tolerance. Up to here the result is still of use. */
  private static final double WORST_ACCEPTED = 1e-7;

  private static final int MAX_HALVINGS = 200;

  private final Marginal marginal;
  private final DoubleFunction<double[]> functions;

  /** An interval, the integrals over its halves, and their distance from those over the whole. */
  private record Piece(double from, double to, double[] left, double[] right, double[] errors) {}

  private Expectation(Marginal marginal, DoubleFunction<double[]> functions) {
    this.marginal = marginal;
    this.functions = functions;
  }

  /**
   * Integrates in pieces that end at the given values of the input.
   *
   * @throws NumericalException if the integrals do not settle
   */
  public static double[] of(
      Marginal marginal, DoubleFunction<double[]> functions, double... splits) {
    double[] ends =
        DoubleStream.concat(DoubleStream.of(0, 1), Arrays.stream(splits).map(marginal::probability))
            .sorted()
            .distinct()
            .toArray();
    return new Expectation(marginal, functions).between(ends);
  }

  private double[] between(double[] ends) {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 1; i < ends.length; i++) {
      pieces.add(piece(ends[i - 1], ends[i], gauss(ends[i - 1], ends[i])));
    }
    double[] sizes = sizes(ends);
    for (int i = 0; i < MAX_HALVINGS && error(pieces, sizes) > TOLERANCE; i++) {
      Piece worst = Collections.max(pieces, Comparator.comparingDouble(p -> error(p, sizes)));
      double middle = (worst.from + worst.to) / 2;
      pieces.remove(worst);
      pieces.add(piece(worst.from, middle, worst.left));
      pieces.add(piece(middle, worst.to, worst.right));
    }
    if (!(error(pieces, sizes) <= WORST_ACCEPTED)) {
      throw new NumericalException(
          "the integral of a known function over %s does not settle:".formatted(marginal)
              + " it is too rough, or grows too fast in a tail");
    }
    double[] sum = new double[sizes.length];
    for (Piece piece : pieces) {
      sum = Vectors.linear(1, sum, 1, Vectors.linear(1, piece.left, 1, piece.right));
    }
    return sum;
  }

  /** Returns roughly the mean magnitude of each function, to which its error is relative. */
  private double[] sizes(double[] ends) {
    Expectation magnitudes =
        new Expectation(marginal, x -> Arrays.stream(functions.apply(x)).map(Math::abs).toArray());
    return IntStream.range(1, ends.length)
        .mapToObj(i -> magnitudes.gauss(ends[i - 1], ends[i]))
        .reduce((first, second) -> Vectors.linear(1, first, 1, second))
        .orElseThrow();
  }

  private static double error(List<Piece> pieces, double[] sizes) {
    return pieces.stream().mapToDouble(piece -> error(piece, sizes)).sum();
  }

  private static double error(Piece piece, double[] sizes) {
    double largest = 0;
    for (int k = 0; k < sizes.length; k++) {
      largest = Math.max(largest, Math.abs(piece.errors[k]) / (sizes[k] + Double.MIN_NORMAL));
    }
    return largest;
  }

  private Piece piece(double from, double to, double[] whole) {
    double[] left = gauss(from, (from + to) / 2);
    double[] right = gauss((from + to) / 2, to);
    return new Piece(
        from, to, left, right, Vectors.difference(whole, Vectors.linear(1, left, 1, right)));
  }

  private double[] gauss(double from, double to) {
    double[] sum = Vectors.scaled(RULE.getWeight(0), at(from + (to - from) * RULE.getPoint(0)));
    for (int i = 1; i < RULE.getNumberOfPoints(); i++) {
      sum = Vectors.linear(1, sum, RULE.getWeight(i), at(from + (to - from) * RULE.getPoint(i)));
    }
    return Vectors.scaled(to - from, sum);
  }

  private double[] at(double probability) {
    double inside = Math.max(Double.MIN_NORMAL, Math.min(probability, Math.nextDown(1.0)));
    return functions.apply(marginal.quantile(inside));
  }
}
