package dev.drover.linalg.internal;

/**
 * Stays on the plain loops until a job has proved long, and then moves to the fast ones.
 *
 * <p>Vector API code is far slower than plain code until the optimising compiler has reached it,
 * which takes longer than the whole of a small job. Both give the same bits, so the moment of the
 * move changes no result.
 */
final class WarmUpLoops implements Loops {
  /** About the work at which the plain loops have lost as much time as the warm-up would. */
  static final long WARM_UP_WORK = 1L << 33;

  // The plain loops' cost for a lane, where a step that the compiler vectorises by itself costs 1.
  private static final int DECAY_COST = 20;
  private static final int REDUCTION_COST = 8;

  private final Loops plain;
  private final Loops fast;

  /** Threads may lose each other's subtractions, which only delays the move. */
  private long patience;

  private boolean waiting = true;

  WarmUpLoops(Loops plain, Loops fast, long patience) {
    this.plain = plain;
    this.fast = fast;
    this.patience = patience;
  }

  /** Returns whether the plain loops are still in use. */
  boolean isWaiting() {
    return waiting;
  }

  void stopWaiting() {
    waiting = false;
  }

  private Loops spending(int lanes, int cost) {
    if (!waiting) {
      return fast;
    }
    patience -= (long) lanes * cost;
    if (patience <= 0) {
      stopWaiting();
    }
    return plain;
  }

  @Override
  public String name() {
    return fast.name();
  }

  @Override
  public void linearFactors(
      double[][] tile,
      int count,
      double[] point,
      double[] rates,
      double[] exponent,
      double[] factor) {
    spending(count, 2 * rates.length).linearFactors(tile, count, point, rates, exponent, factor);
  }

  @Override
  public void quadraticFactors(
      double[][] tile,
      int count,
      double[] point,
      double[] rates,
      double linear,
      double quadratic,
      double[] exponent,
      double[] factor) {
    spending(count, 2 * rates.length)
        .quadraticFactors(tile, count, point, rates, linear, quadratic, exponent, factor);
  }

  @Override
  public void squaredDistances(
      double[][] tile, int count, double[] point, double[] rates, double[] out) {
    spending(count, rates.length).squaredDistances(tile, count, point, rates, out);
  }

  @Override
  public void squareRoot(double[] x, int count, double[] out) {
    spending(count, 1).squareRoot(x, count, out);
  }

  @Override
  public void polynomial(
      double constant, double linear, double quadratic, double[] x, int count, double[] out) {
    spending(count, 1).polynomial(constant, linear, quadratic, x, count, out);
  }

  @Override
  public void decay(double[] factor, double[] exponent, int count, double[] out) {
    spending(count, DECAY_COST).decay(factor, exponent, count, out);
  }

  @Override
  public void linear(double a, double[] x, double b, double[] y, int count, double[] out) {
    spending(count, 1).linear(a, x, b, y, count, out);
  }

  @Override
  public void multiply(double[] x, double[] y, int count, double[] out) {
    spending(count, 1).multiply(x, y, count, out);
  }

  @Override
  public void minimum(double[] x, double[] y, int count, double[] out) {
    spending(count, 1).minimum(x, y, count, out);
  }

  @Override
  public void addProduct(double[] x, double[] y, int count, double[] sum) {
    spending(count, 1).addProduct(x, y, count, sum);
  }

  @Override
  public void addCombination(
      double sign,
      double[] coefficients,
      int offset,
      double[][] strips,
      int first,
      int terms,
      int count,
      double[] sum) {
    spending(count, terms)
        .addCombination(sign, coefficients, offset, strips, first, terms, count, sum);
  }

  @Override
  public void subtractCombinations(
      double[] coefficients,
      int offset,
      int stride,
      double[][] strips,
      int first,
      int terms,
      int count,
      double[][] sums,
      int firstSum) {
    spending(count, BLOCK * terms)
        .subtractCombinations(
            coefficients, offset, stride, strips, first, terms, count, sums, firstSum);
  }

  @Override
  public double least(double[] x, int count) {
    return spending(count, REDUCTION_COST).least(x, count);
  }
}
