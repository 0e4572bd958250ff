package dev.drover.kriging.internal;

import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.GramSchmidt;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The functions g of a trend whose coefficients are unknown.
 *
 * @param inputs for each term the input x that it follows, or −1 for the constant
 * @param origins with the units, they make a term (x − origin) / unit
 * @param precision the inverse A⁻¹ of the prior covariance of the coefficients: 0 without a prior
 */
public record TrendBasis(int[] inputs, double[] origins, double[] units, double[][] precision)
    implements Serializable {
  /** A known mean. */
  public static final TrendBasis NONE = of(Trend.SAMPLE_MEAN, 0);

  /** Returns the terms of a trend, without a prior. */
  public static TrendBasis of(Trend trend, int dimension) {
    int count =
        switch (trend) {
          case SAMPLE_MEAN -> 0;
          case CONSTANT -> 1;
          case LINEAR -> 1 + dimension;
        };
    return new TrendBasis(
        IntStream.range(-1, count - 1).toArray(),
        new double[count],
        Vectors.filled(count, 1),
        new double[count][count]);
  }

  /** Returns these terms with a prior on their coefficients. */
  public TrendBasis with(double[][] priorPrecision) {
    return new TrendBasis(inputs, origins, units, priorPrecision);
  }

  /** Returns these terms with each input in standard deviations from its mean over a design. */
  TrendBasis centredOn(Points design) {
    TrendBasis centred = new TrendBasis(inputs, origins.clone(), units.clone(), precision);
    for (int term = 1; term < count(); term++) {
      double[] values = Tiles.of(design).column(inputs[term]);
      centred.origins[term] = Vectors.mean(values);
      centred.units[term] = Math.sqrt(Vectors.variance(values));
    }
    return centred;
  }

  /**
   * Returns terms that span the same trends, and are of order 1 over some values of each input
   * whatever its units. Those of the unit cube stay as they are.
   */
  public TrendBasis scaledTo(IntFunction<double[]> valuesOfInput) {
    TrendBasis scaled =
        new TrendBasis(inputs, new double[count()], Vectors.filled(count(), 1), precision);
    for (int term = 1; term < count(); term++) {
      DoubleSummaryStatistics range =
          Arrays.stream(valuesOfInput.apply(inputs[term])).summaryStatistics();
      double width = range.getMax() - range.getMin();
      if (width > 0) {
        scaled.units[term] = Math.scalb(2.0, Math.getExponent(Math.nextDown(width)));
        scaled.origins[term] = Math.rint(range.getMin() / scaled.units[term]) * scaled.units[term];
      }
    }
    return scaled;
  }

  /** Returns the terms that a design can tell apart, without a prior. */
  public TrendBasis estimableFrom(Points design) {
    int[] kept = GramSchmidt.of(at(design)).kept();
    return new TrendBasis(
        Arrays.stream(kept).map(term -> inputs[term]).toArray(),
        Matrices.entries(origins, kept),
        Matrices.entries(units, kept),
        new double[kept.length][kept.length]);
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
  public TrendBasis along(int input) {
    return new TrendBasis(
        Arrays.stream(inputs).map(j -> j == input ? 0 : -1).toArray(), origins, units, precision);
  }

  /** Returns a row for each term, with its value at each point. */
  public double[][] at(Points points) {
    return at(Tiles.of(points)::column, points.size());
  }

  /** Does the same for so many points that are given by input. */
  public double[][] at(IntFunction<double[]> valuesOfInput, int size) {
    double[][] values = new double[count()][];
    Arrays.setAll(values, term -> Vectors.filled(size, 1));
    for (int term = 0; term < values.length; term++) {
      if (inputs[term] >= 0) {
        double[] x = valuesOfInput.apply(inputs[term]);
        for (int i = 0; i < size; i++) {
          values[term][i] = (x[i] - origins[term]) / units[term];
        }
      }
    }
    return values;
  }

  /** Returns the derivative of a term in its input. */
  public double slope(int term) {
    return 1 / units[term];
  }
}
