package dev.drover.select;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.select.internal.Journal;
import dev.drover.select.internal.Pool;
import dev.drover.select.internal.block.Candidate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JournalTest {
  private static final Distribution CUBE = Distribution.unitCube(3);
  private static final Candidates POOL = Candidates.of(CUBE.sequence(1), 3000);

  private static final class Kept implements Journal {
    private List<Candidate> winners = List.of();
    private boolean isDiscarded;

    @Override
    public List<Candidate> earlier() {
      return winners.subList(0, winners.size() * 2 / 3);
    }

    @Override
    public void discard() {
      isDiscarded = true;
    }

    @Override
    public void note(List<Candidate> all) {
      winners = List.copyOf(all);
    }

    Selection run(Herding herding) {
      return herding.run(
          new Pool.Journalled(Pool.IN_CANDIDATES.unwrap(POOL), this).asCandidates(), 30);
    }
  }

  private static Herding herding(double lengthScale) {
    return Herding.of(Kernel.matern32(lengthScale), CUBE).after(CUBE.sequence(2).first(10));
  }

  static Stream<Herding> rules() {
    return Stream.concat(
        Stream.of(Rule.values()).map(herding(0.3)::by), Stream.of(herding(0.3).conditional()));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aResumedSelectionHasThePicksAndTheWeightsOfAWholeOne(Herding herding) {
    Kept journal = new Kept();
    Selection whole = journal.run(herding);
    Selection resumed = journal.run(herding);

    assertThat(journal.isDiscarded).isFalse();
    assertThat(resumed.rounds()).isLessThan(whole.rounds() / 2);
    assertThat(resumed.rows()).isEqualTo(whole.rows());
    assertThat(resumed.weights()).isEqualTo(whole.weights());
  }

  @Test
  void thePicksOfAnotherProblemAreDiscarded() {
    Kept journal = new Kept();
    journal.run(herding(0.3));
    assertThat(journal.run(herding(0.3001)).rows()).isEqualTo(herding(0.3001).run(POOL, 30).rows());
    assertThat(journal.isDiscarded).isTrue();
  }
}
