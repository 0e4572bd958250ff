package dev.drover.assess.internal.runs;

import dev.drover.assess.Decision;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How the decisions on several requirements or responses become one. */
public final class Decisions {
  private Decisions() {}

  /**
   * Returns the level at which so many intervals all hold with at least a given probability, by
   * Bonferroni's inequality.
   */
  public static double levelOfEach(double level, int count) {
    return count == 1 ? level : 1 - (1 - level) / count;
  }

  /** One failure fails, and a pass needs all. */
  public static Optional<Decision> ofAll(List<Decision> each) {
    return Stream.of(Decision.FAIL, Decision.UNDECIDED, Decision.PASS)
        .filter(each::contains)
        .findFirst();
  }

  /** Returns a required Q², after checking it. */
  public static double checkedQ2(double least) {
    if (!(Double.isFinite(least) && least <= 1)) {
      throw new IllegalArgumentException("a required Q² must be at most 1, not " + least);
    }
    return least;
  }

  /** Returns a limit on the root mean squared error, after checking it. */
  public static double checkedRmse(double most) {
    if (!(Double.isFinite(most) && most > 0)) {
      throw new IllegalArgumentException("a limit on the RMSE must be above 0, not " + most);
    }
    return most;
  }
}
