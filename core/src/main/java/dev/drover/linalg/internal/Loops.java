package dev.drover.linalg.internal;

/**
 * The inner loops, in which nearly all time is spent.
 *
 * <p>They work on <em>strips</em>: arrays of {@link #STRIP} doubles, with one lane per point. A
 * <em>tile</em> is an array of strips, one per column. Only the first {@code count} lanes mean
 * anything; a loop may go on into the others, which spares it a scalar tail.
 *
 * <p>Lanes never mix, and every implementation applies the same correctly rounded operations in the
 * same order. So a point's result has the same bits on every implementation and processor, wherever
 * the point sits in a tile. An output may be the same array as a strip that is an input.
 */
public interface Loops {
  /** The length of a strip. */
  int STRIP = 256;

  /** The number of sums that {@link #subtractCombinations} works on. */
  int BLOCK = 4;

  /** Returns the implementation in use. */
  static Loops get() {
    return LoopsChoice.LOOPS;
  }

  /** Returns a short description, such as {@code vector (512-bit)}. */
  String name();

  /** With t = rate · |tile − point| in each column, sets exponent = Σ t and factor = Π (1 + t). */
  void linearFactors(
      double[][] tile,
      int count,
      double[] point,
      double[] rates,
      double[] exponent,
      double[] factor);

  /** Like {@link #linearFactors}, with factor = Π (1 + linear · t + quadratic · t²). */
  void quadraticFactors(
      double[][] tile,
      int count,
      double[] point,
      double[] rates,
      double linear,
      double quadratic,
      double[] exponent,
      double[] factor);

  /** With t = rate · (tile − point) in each column, sets out = Σ t². */
  void squaredDistances(double[][] tile, int count, double[] point, double[] rates, double[] out);

  /** Sets out = √x. */
  void squareRoot(double[] x, int count, double[] out);

  /** Sets out = constant + linear · x + quadratic · x². */
  void polynomial(
      double constant, double linear, double quadratic, double[] x, int count, double[] out);

  /** Sets out = factor · exp(−exponent), for exponent ≥ 0; beyond 700 the result is 0. */
  void decay(double[] factor, double[] exponent, int count, double[] out);

  /** Sets out = a · x + b · y. */
  void linear(double a, double[] x, double b, double[] y, int count, double[] out);

  /** Sets out = x · y. */
  void multiply(double[] x, double[] y, int count, double[] out);

  /** Sets out = min(x, y). */
  void minimum(double[] x, double[] y, int count, double[] out);

  /** Adds x · y to sum. */
  void addProduct(double[] x, double[] y, int count, double[] sum);

  /**
   * Adds sign · coefficients[offset + j] · strips[first + j] to sum, for j = 0, …, terms − 1 in
   * that order.
   */
  void addCombination(
      double sign,
      double[] coefficients,
      int offset,
      double[][] strips,
      int first,
      int terms,
      int count,
      double[] sum);

  /**
   * Subtracts coefficients[offset + r · stride + j] · strips[first + j] from sums[firstSum + r],
   * for j = 0, …, terms − 1 in that order, and each r below {@link #BLOCK}. That rounds as {@link
   * #addCombination} does, but for the sign of a zero, and reads each strip once for all the sums.
   */
  void subtractCombinations(
      double[] coefficients,
      int offset,
      int stride,
      double[][] strips,
      int first,
      int terms,
      int count,
      double[][] sums,
      int firstSum);

  /** Returns the least of the first {@code count} values, or NaN if one of them is. */
  double least(double[] x, int count);
}
