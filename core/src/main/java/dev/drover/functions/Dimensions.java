package dev.drover.functions;

/** The numbers of inputs that a {@link FunctionFamily} allows, both ends included. */
public record Dimensions(int least, int most) {
  /**
   * Checks the range.
   *
   * @throws IllegalArgumentException unless 1 ≤ least ≤ most
   */
  public Dimensions {
    if (least < 1 || most < least) {
      throw new IllegalArgumentException(
          "dimensions need 1 <= least <= most, not %s and %s".formatted(least, most));
    }
  }

  /** Returns one dimension alone. */
  public static Dimensions exactly(int dimension) {
    return new Dimensions(dimension, dimension);
  }

  /** Returns every dimension from {@code least} on. */
  public static Dimensions atLeast(int least) {
    return new Dimensions(least, Integer.MAX_VALUE);
  }

  /** Returns whether a dimension is allowed. */
  public boolean contains(int dimension) {
    return nearest(dimension) == dimension;
  }

  /** Returns the allowed dimension that is closest to the given one. */
  public int nearest(int dimension) {
    return Math.max(least, Math.min(most, dimension));
  }

  @Override
  public String toString() {
    if (least == most) {
      return String.valueOf(least);
    }
    return most == Integer.MAX_VALUE ? least + " or more" : least + " to " + most;
  }
}
