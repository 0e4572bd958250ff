package dev.drover.criteria.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.internal.Lazy;
import dev.drover.linalg.internal.Loops;

/**
 * The power mean (mean of xᵖ)^(1/p) of numbers that are not negative, for any power: 0 gives the
 * geometric mean, and an infinite one the least or greatest number. Terms are taken relative to the
 * one that dominates, so that none overflows.
 */
final class PowerMean {
  /** Nearer to 0 than this, a power loses more to rounding than the limit is off. */
  private static final double MIN_POWER = 1e-8;

  /** Beyond this, a power gives the dominant number to ten digits, and magnifies its rounding. */
  private static final double MAX_POWER = 1e12;

  /** Terms below exp(−this) of the dominant one add nothing, and are not computed. */
  private static final double NEGLIGIBLE = 55;

  /** Whole powers below this are found by squaring, if there are enough values. */
  private static final double MAX_SQUARED = 1024;

  private static final int MIN_SQUARED = 8;

  private final Lazy<double[][]> strips = new Lazy<>(() -> new double[2][STRIP]);
  private final double power;
  private final double dominant;
  private final double cutoff;
  private double sum;
  private long count;

  /** Starts a mean whose least number is known, or its greatest if the power is positive. */
  PowerMean(double power, double dominant) {
    this.power = Math.abs(power) < MIN_POWER ? 0 : power;
    this.dominant = dominant;
    this.cutoff = dominant * StrictMath.exp(-NEGLIGIBLE / power);
  }

  static double of(double power, double[] values) {
    double dominant = values[0];
    for (double value : values) {
      dominant = (power > 0 ? value > dominant : value < dominant) ? value : dominant;
    }
    PowerMean mean = new PowerMean(power, dominant);
    mean.add(values, values.length);
    return mean.value();
  }

  /** Adds the first {@code length} values. */
  void add(double[] values, int length) {
    count += length;
    if (dominant == 0 || Math.abs(power) > MAX_POWER) {
      return;
    }
    if (power < 0 && power > -MAX_SQUARED && power % 1 == 0 && length > MIN_SQUARED) {
      addInversePowers(values, length);
      return;
    }
    double part = 0;
    for (int i = 0; i < length; i++) {
      if (power == 0) {
        part += StrictMath.log(values[i] / dominant);
      } else if (power > 0 ? values[i] >= cutoff : values[i] <= cutoff) {
        part += StrictMath.pow(values[i] / dominant, power);
      }
    }
    sum += part;
  }

  /** Raises a strip at a time to a whole power, by squaring. */
  private void addInversePowers(double[] values, int length) {
    Loops loops = Loops.get();
    int exponent = (int) -power;
    double[] ratios = strips.get()[0];
    double[] terms = strips.get()[1];
    for (int first = 0; first < length; first += STRIP) {
      int lanes = Math.min(STRIP, length - first);

      System.arraycopy(values, first, ratios, 0, lanes);
      if (loops.least(ratios, lanes) <= cutoff) {
        for (int i = 0; i < lanes; i++) {
          ratios[i] = dominant / ratios[i];
        }
        System.arraycopy(ratios, 0, terms, 0, lanes);
        for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
          loops.multiply(terms, terms, lanes, terms);
          if ((exponent & bit) != 0) {
            loops.multiply(terms, ratios, lanes, terms);
          }
        }
        double part = 0;
        for (int i = 0; i < lanes; i++) {
          part += terms[i];
        }
        sum += part;
      }
    }
  }

  double value() {
    if (dominant == 0 || Math.abs(power) > MAX_POWER) {
      return dominant;
    }
    double mean = sum / (double) count;
    return dominant * (power == 0 ? StrictMath.exp(mean) : StrictMath.pow(mean, 1 / power));
  }
}
