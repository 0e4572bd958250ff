package dev.drover.kriging.internal.fit;

/** The values that a nugget may take. */
public final class Nuggets {
  /** The values among which a fit looks: from barely above rounding to nothing but noise. */
  public static final LatticeSearch.Axis SEARCHED = new LatticeSearch.Axis(0x1p-26, 0x1p6, 5);

  private static final double LARGEST = 1e12;

  private Nuggets() {}

  /** Returns a nugget that a user gave, after checking it. */
  public static double checked(double nugget) {
    if (!(nugget >= 0 && nugget <= LARGEST)) {
      throw new IllegalArgumentException(
          "the nugget must be from 0 to %s, not %s".formatted(LARGEST, nugget));
    }
    return nugget;
  }
}
