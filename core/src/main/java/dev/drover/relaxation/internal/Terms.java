package dev.drover.relaxation.internal;

import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Measure;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The functions g of a trend whose coefficients are unknown.
 *
 * @param inputs for each term the input x that it follows, or −1 for the constant
 * @param origins with the slopes, they make a term slope · (x − origin)
 * @param precision the inverse A⁻¹ of the prior covariance of the coefficients: 0 without a prior
 */
public record Terms(int[] inputs, double[] origins, double[] slopes, double[][] precision)
    implements Serializable {
  /** A known mean. */
  public static final Terms NONE = of(Trend.SAMPLE_MEAN, 0);

  /** Returns the terms of a trend, without a prior. */
  public static Terms of(Trend trend, int dimension) {
    int count =
        switch (trend) {
          case SAMPLE_MEAN -> 0;
          case CONSTANT -> 1;
          case LINEAR -> 1 + dimension;
        };
    return new Terms(
        IntStream.range(-1, count - 1).toArray(),
        new double[count],
        Vectors.filled(count, 1),
        new double[count][count]);
  }

  /** Returns these terms with a prior on their coefficients. */
  public Terms with(double[][] priorPrecision) {
    return new Terms(inputs, origins, slopes, priorPrecision);
  }

  /**
   * Returns terms without a prior that span the same trends, and are of order 1 over a measure
   * whatever its units. Those of the unit cube stay as they are.
   */
  public Terms fittedTo(Measure measure) {
    List<Measure> factors = measure.factors();
    double[] near = new double[count()];
    double[] rates = Vectors.filled(count(), 1);
    for (int term = 1; term < count(); term++) {
      int input = inputs[term];
      double[] values =
          factors.size() == 1
              ? Tiles.of(measure.points()).column(input)
              : Tiles.of(factors.get(input).points()).column(0);
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      double width = range.getMax() - range.getMin();
      if (width > 0) {
        rates[term] = Math.scalb(1.0, -Math.getExponent(Math.nextDown(width)) - 1);
        near[term] = Math.rint(range.getMin() * rates[term]) / rates[term];
      }
    }
    return new Terms(inputs, near, rates, precision);
  }

  /** Returns the number of terms. */
  public int count() {
    return inputs.length;
  }

  /** Returns whether there are terms, and a prior on their coefficients. */
  public boolean hasPrior() {
    return count() > 0 && precision[0][0] > 0;
  }

  /** Returns each term's factor along one input. */
  Terms along(int input) {
    return new Terms(
        Arrays.stream(inputs).map(j -> j == input ? 0 : -1).toArray(), origins, slopes, precision);
  }

  /** Returns a row for each term, with its value at each point. */
  public double[][] at(Points points) {
    double[][] values = new double[count()][points.size()];
    for (int term = 0; term < values.length; term++) {
      for (int i = 0; i < points.size(); i++) {
        values[term][i] = at(term, points, i);
      }
    }
    return values;
  }

  /** Returns one term's value at one point. */
  double at(int term, Points points, int row) {
    return inputs[term] < 0 ? 1 : slopes[term] * (points.get(row, inputs[term]) - origins[term]);
  }
}
