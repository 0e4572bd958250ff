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
}
