package dev.drover.validate.internal;

import dev.drover.assess.ErrorMeasures;
import dev.drover.assess.IntervalEstimate;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A mean over the distribution that a validation is to find out. Its term at one place depends on
 * the normal posterior of the error or of the response there, and adaptive points go by how the
 * expected term moves with the mean of that.
 */
public sealed interface Quantity {
  /** The expected term at one place, and its first two derivatives by the mean. */
  record Term(double value, double slope, double curvature) {}

  /** Returns it for an error and a response with these means, and a standard deviation above 0. */
  Term term(double error, double response, double deviation);

  /** Returns the size against which a doubt about the mean of the terms counts. */
  double size(double mean);

  /** The integrated squared error. */
  record Ise() implements Quantity {
    @Override
    public Term term(double error, double response, double deviation) {
      return new Term(error * error + deviation * deviation, 2 * error, 2);
    }

    @Override
    public double size(double mean) {
      return mean;
    }
  }

  /** The probability of an event. */
  sealed interface Share extends Quantity {
    /** Below this, the nodes cannot tell a share. */
    double SMALLEST = 1e-4;

    IntervalEstimate estimate(ErrorMeasures errors);

    @Override
    default double size(double mean) {
      return mean * (1 - mean) + SMALLEST;
    }
  }

  /** The share of the distribution on which the error is larger than a tolerance. */
  record Beyond(double tolerance) implements Share {
    @Override
    public Term term(double error, double response, double deviation) {
      Term over = above(error - tolerance, deviation);
      Term under = above(-error - tolerance, deviation);
      return new Term(
          over.value + under.value, over.slope - under.slope, over.curvature + under.curvature);
    }

    @Override
    public IntervalEstimate estimate(ErrorMeasures errors) {
      return errors.beyond(tolerance);
    }
  }

  /** The probability that the response is above a threshold. */
  record Exceedance(double threshold) implements Share {
    @Override
    public Term term(double error, double response, double deviation) {
      return above(response - threshold, deviation);
    }

    @Override
    public IntervalEstimate estimate(ErrorMeasures errors) {
      return errors.exceedance(threshold);
    }
  }

  /** Returns the term for the event that a normal value is above 0. */
  private static Term above(double mean, double deviation) {
    double z = mean / deviation;
    double density = StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / deviation;
    return new Term(
        NormalDistribution.of(0, 1).cumulativeProbability(z), density, -z * density / deviation);
  }
}
