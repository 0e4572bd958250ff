package dev.drover.criteria.internal;

import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Criteria that also want the points apart when inputs are dropped. */
public final class Projections {
  public static final Definition COMPROMISE =
      Definition.of(Projections::compromise, Proxy.MAXPRO, Trait.LOGARITHMIC)
          .finishing(Definition.LONG_FINISH)
          .tunedBy(Tuning.POWER, Tuning.PROJECTION_WEIGHT);
  public static final Definition MAXPRO = Definition.of(Projections::maxPro, Proxy.MAXPRO);

  /** The inverse squares of products down to this can be summed without overflow. */
  private static final double MIN_PRODUCT = 1e-140;

  private Projections() {}

  static CriterionValue compromise(ScoredDesign design) {
    double q = design.tuning(Tuning.POWER);
    double gamma = design.tuning(Tuning.PROJECTION_WEIGHT);
    int dimension = design.dimension();
    return unlessTied(
        design,
        Double.NEGATIVE_INFINITY,
        () -> {
          double projected = 0;
          for (int j = 0; j < dimension; j++) {
            projected += Regularised.logSoftMinimum(q / dimension, gaps(design, j));
          }
          double whole = Regularised.logSoftMinimum(q, design.neighbourDistances());
          return CriterionValue.exact((1 - gamma) * whole + gamma * projected / dimension);
        });
  }

  static CriterionValue maxPro(ScoredDesign design) {
    return unlessTied(
        design,
        Double.POSITIVE_INFINITY,
        () -> {
          double pairs = design.size() * (design.size() - 1.0) / 2;
          double logMean = logSumOfInverseSquares(design) - StrictMath.log(pairs);
          return CriterionValue.exact(StrictMath.exp(logMean / design.dimension()));
        });
  }

  private static CriterionValue unlessTied(
      ScoredDesign design, double worst, Supplier<CriterionValue> criterion) {
    return design.ofPairs(
        () ->
            IntStream.range(0, design.dimension())
                    .anyMatch(j -> Arrays.stream(gaps(design, j)).anyMatch(gap -> gap == 0))
                ? CriterionValue.infinite(worst, "two points share the value of an input")
                : criterion.get());
  }

  /** Returns the distances to the nearest neighbours along one input. */
  private static double[] gaps(ScoredDesign design, int input) {
    double[] sorted = Tiles.of(design.placed()).column(input);
    Arrays.sort(sorted);
    double[] gaps = new double[sorted.length];
    for (int i = 0; i < gaps.length; i++) {
      double below = i > 0 ? sorted[i] - sorted[i - 1] : Double.POSITIVE_INFINITY;
      double above = i + 1 < gaps.length ? sorted[i + 1] - sorted[i] : Double.POSITIVE_INFINITY;
      gaps[i] = Math.min(below, above);
    }
    return gaps;
  }

  /** Returns log Σ 1 / Π (xₖ − yₖ)². Products that are too small for that go by logarithms. */
  private static double logSumOfInverseSquares(ScoredDesign design) {
    double[][] columns = new double[design.dimension()][];
    Arrays.setAll(columns, Tiles.of(design.placed())::column);
    double[] products = new double[design.size()];
    double logSum = Double.NEGATIVE_INFINITY;
    for (int i = 1; i < design.size(); i++) {
      Arrays.fill(products, 0, i, 1);
      for (double[] column : columns) {
        double x = column[i];
        for (int k = 0; k < i; k++) {
          products[k] *= Math.abs(column[k] - x);
        }
      }
      double sum = 0;
      for (int k = 0; k < i; k++) {
        if (products[k] >= MIN_PRODUCT) {
          sum += 1 / (products[k] * products[k]);
        } else {
          logSum = logAdd(logSum, -2 * logProduct(columns, i, k));
        }
      }
      logSum = sum > 0 ? logAdd(logSum, StrictMath.log(sum)) : logSum;
    }
    return logSum;
  }

  private static double logProduct(double[][] columns, int first, int second) {
    double mantissa = 1;
    int exponent = 0;
    for (double[] column : columns) {
      mantissa *= Math.abs(column[first] - column[second]);
      int shift = Math.getExponent(mantissa);
      exponent += shift;
      mantissa = Math.scalb(mantissa, -shift);
    }
    return StrictMath.log(mantissa) + exponent * StrictMath.log(2);
  }

  private static double logAdd(double a, double b) {
    return Math.max(a, b) + StrictMath.log1p(StrictMath.exp(-Math.abs(a - b)));
  }
}
