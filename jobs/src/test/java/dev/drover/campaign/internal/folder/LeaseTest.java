package dev.drover.campaign.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drover.table.internal.Location;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
  private static final Duration BRIEF = Duration.ofMillis(50);

  /** Never waited out: a change or a release ends the wait at the next look. */
  private static final Duration PATIENT = Duration.ofSeconds(10);

  @TempDir Path path;

  private Location folder() {
    return Location.of(path.toString());
  }

  @Test
  void aLiveHolderKeepsOthersOutUntilItReleases() {
    try (Lease first = Lease.acquire(folder(), BRIEF)) {
      assertThatThrownBy(() -> Lease.acquire(folder(), PATIENT))
          .hasMessageContaining("in use by another run");
      first.check();
    }

    Lease.acquire(folder(), PATIENT).close();

    assertThat(path.resolve(".leases").toFile().list()).containsExactly("2");
  }

  @Test
  void aSilentHolderIsReplacedAndFindsOut() {
    try (Lease paused = Lease.acquire(folder(), Duration.ofDays(1))) {

      try (Lease next = Lease.acquire(folder(), BRIEF)) {
        next.check();
        assertThatThrownBy(paused::check).hasMessageContaining("taken over");
      }
    }
  }
}
