package dev.drover.kriging;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Trend} with its coefficients. The terms are made orthonormal in the metric of the
 * inverse kernel matrix, one after another, which drops a constant input or one that others
 * determine.
 */
final class FittedTrend {
  /** A term counts as dependent if the earlier ones leave less than this share of its norm. */
  private static final double LEAST_NEW = 1e-7;

  private final double mean;
  private final double[] origin;
  private final Points train;
  private final Cholesky factor;
  private final List<Term> terms = new ArrayList<>();
  private final double[] coefficients;

  /** A function of 1 and the inputs: its coefficients, and L⁻¹ times its training values. */
  private record Term(double[] coefficients, double[] whitened) {
    Term combined(double own, double others, Term other) {
      return new Term(
          Vectors.linear(own, coefficients, others, other.coefficients),
          Vectors.linear(own, whitened, others, other.whitened));
    }

    double norm() {
      return Math.sqrt(Vectors.dot(whitened, whitened));
    }
  }

  FittedTrend(Trend trend, Points train, double[] responses, Cholesky factor) {
    this.mean = Vectors.mean(responses);
    this.origin = train.row(0);
    this.train = train;
    this.factor = factor;
    int count =
        switch (trend) {
          case SAMPLE_MEAN -> 0;
          case CONSTANT -> 1;
          case LINEAR -> 1 + train.dimension();
        };
    double[] sum = new double[count];
    double[] whitened = count == 0 ? sum : factor.whiten(Vectors.centred(responses));
    for (int j = 0; j < count; j++) {
      double[] unit = new double[count];
      unit[j] = 1;
      Term term = new Term(unit, factor.whiten(evaluate(unit, 0, train)));
      double norm = term.norm();
      for (Term earlier : terms) {
        term = term.combined(1, -Vectors.dot(term.whitened, earlier.whitened), earlier);
      }
      if (term.norm() > LEAST_NEW * norm) {
        term = term.combined(1 / term.norm(), 0, term);
        terms.add(term);
        sum = Vectors.linear(1, sum, Vectors.dot(term.whitened, whitened), term.coefficients);
      }
    }
    this.coefficients = sum;
  }

  /** Returns the trend at each point. */
  double[] values(Points points) {
    return evaluate(coefficients, mean, points);
  }

  /** Turns the diagonal of K⁻¹ into that of Dubrule's bordered inverse, which refits the trend. */
  double[] project(double[] inverseDiagonal) {
    double[] diagonal = inverseDiagonal;
    for (Term term : terms) {
      double[] solved = factor.solve(evaluate(term.coefficients, 0, train));
      diagonal = Vectors.linear(1, diagonal, -1, Vectors.product(solved, solved));
    }
    return diagonal;
  }

  private double[] evaluate(double[] weights, double offset, Points points) {
    double[] values = new double[points.size()];
    Arrays.fill(values, weights.length == 0 ? offset : offset + weights[0]);
    for (int j = 1; j < weights.length; j++) {
      for (int i = 0; i < values.length; i++) {
        values[i] += weights[j] * (points.get(i, j - 1) - origin[j - 1]);
      }
    }
    return values;
  }
}
