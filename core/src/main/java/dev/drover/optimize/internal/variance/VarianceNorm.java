package dev.drover.optimize.internal.variance;

import dev.drover.criteria.internal.variance.VarianceField;
import dev.drover.optimize.internal.distance.PowerSum;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The p-norm over some nodes of the standard deviation of kriging, which tends to its maximum as p
 * grows.
 *
 * @param fields gives the variance of a design, unless that is infinite
 * @param power p, which is even
 */
public record VarianceNorm(
    Function<Points, Optional<VarianceField>> fields, Points nodes, int power)
    implements SmoothLoss {
  /** A node whose term is below this share of the largest is left out of the gradient. */
  private static final double MIN_TERM = 1e-9;

  @Override
  public double evaluate(MutableDesign layout, double[][] gradient) {
    VarianceField field = fields.apply(layout.points(0)).orElse(null);
    if (field == null) {
      return Double.POSITIVE_INFINITY;
    }
    double[] variances = field.at(nodes);
    PowerSum sum = sum(variances, power);
    double[] terms = Arrays.stream(variances).map(sum::add).toArray();
    int[] felt = IntStream.range(0, terms.length).filter(z -> terms[z] > MIN_TERM).toArray();
    double[] weights = Arrays.stream(felt).mapToDouble(z -> terms[z] / variances[z] / 2).toArray();
    field.addGradient(nodes.rows(felt), weights, gradient);
    return sum.finish(gradient);
  }

  @Override
  public double value(MutableDesign layout) {
    return fields
        .apply(layout.points(0))
        .map(field -> norm(field.at(nodes), power))
        .orElse(Double.POSITIVE_INFINITY);
  }

  static double norm(double[] variances, int power) {
    PowerSum sum = sum(variances, power);
    for (double variance : variances) {
      sum.add(variance);
    }
    return sum.finish(new double[0][]);
  }

  private static PowerSum sum(double[] variances, int power) {
    double largest = Double.MIN_NORMAL;
    for (double variance : variances) {
      largest = variance > largest ? variance : largest;
    }
    return new PowerSum(power, largest);
  }
}
