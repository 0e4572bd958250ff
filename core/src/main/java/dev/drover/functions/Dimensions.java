package dev.drover.functions;

/** The numbers of inputs that a {@link FunctionFamily} allows, both ends included. */
public final class Dimensions {
  private final int least;
  private final int most;

  private Dimensions(int least, int most) {
    this.least = least;
    this.most = most;
  }

  /**
   * Returns the dimensions from {@code least} to {@code most}.
   *
   * @throws IllegalArgumentException unless 1 ≤ least ≤ most
   */
  public static Dimensions between(int least, int most) {
    if (least < 1 || most < least) {
      throw new IllegalArgumentException(
          "dimensions need 1 <= least <= most, not %s and %s".formatted(least, most));
    }
    return new Dimensions(least, most);
  }

  /** Returns one dimension alone. */
  public static Dimensions exactly(int dimension) {
    return between(dimension, dimension);
  }

  /** Returns every dimension from {@code least} on. */
  public static Dimensions atLeast(int least) {
    return between(least, Integer.MAX_VALUE);
  }

  /** Returns whether a dimension is allowed. */
  public boolean contains(int dimension) {
    return least <= dimension && dimension <= most;
  }

  /** Returns the lowest dimension that is allowed. */
  public int least() {
    return least;
  }

  /** Returns the highest, which is {@link Integer#MAX_VALUE} if there is no limit. */
  public int most() {
    return most;
  }

  @Override
  public String toString() {
    if (least == most) {
      return String.valueOf(least);
    }
    return most == Integer.MAX_VALUE ? least + " or more" : least + " to " + most;
  }
}
