package dev.drover.campaign.internal.folder;

import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A lock for file systems that have none, such as HDFS.
 *
 * <p>Leases are numbered files, and the highest is the one in force. Its holder keeps rewriting it.
 * A newcomer watches it for one term, by its own clock, and if it neither changes nor says that it
 * was released, creates the next number. Only one can do that, and a holder that was merely paused
 * sees the higher number before it writes again.
 */
final class Lease implements FolderLock {
  static final Duration TERM = Duration.ofSeconds(10);

  private static final int BEATS_PER_TERM = 10;
  private static final String RELEASED = "released";

  private final Location folder;
  private final long number;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final Thread heart;

  private Lease(Location folder, long number, Duration beat) {
    this.folder = folder;
    this.number = number;
    this.heart = new Thread(() -> beat(beat), "drover-lease");
  }

  static Lease acquire(Location folder, Duration term) {
    Duration beat = term.dividedBy(BEATS_PER_TERM);
    leases(folder).makeFolder();
    List<Long> earlier = numbers(folder);
    long last = earlier.isEmpty() ? 0 : earlier.get(earlier.size() - 1);
    if (last > 0 && isAlive(file(folder, last), beat)) {
      throw FolderLock.busy(folder);
    }
    create(folder, last + 1);
    Lease lease = new Lease(folder, last + 1, beat);
    lease.check();
    earlier.forEach(old -> file(folder, old).delete());
    lease.heart.setDaemon(true);
    lease.heart.start();
    return lease;
  }

  private static boolean isAlive(Location file, Duration beat) {
    String first = file.readText();
    String now = first;
    for (int i = 0; i < BEATS_PER_TERM && now.equals(first) && !now.equals(RELEASED); i++) {
      pause(new CountDownLatch(1), beat);
      now = file.readText();
    }
    return !now.equals(first) && !now.equals(RELEASED);
  }

  private static void create(Location folder, long number) {
    Location file = file(folder, number);
    try {
      file.fileSystem().create(file.path(), false).close();
    } catch (IOException e) {
      if (file.exists()) {
        throw FolderLock.busy(folder);
      }
      throw new UncheckedIOException("cannot lock " + folder, e);
    }
  }

  private void beat(Duration interval) {
    do {
      try {
        file(folder, number).writeText(UUID.randomUUID().toString());
      } catch (RuntimeException e) {
        // A missed beat is harmless: if it costs the lease, check() says so before any write.
      }
    } while (!pause(closing, interval));
  }

  /** Waits for the time or the signal, and returns whether the wait was cut short. */
  private static boolean pause(CountDownLatch signal, Duration time) {
    try {
      return signal.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CampaignException("interrupted while waiting for a lock", e);
    }
  }

  @Override
  public void check() {
    if (numbers(folder).stream().anyMatch(other -> other > number)) {
      throw new CampaignException("another run has taken over " + folder);
    }
  }

  @Override
  public void close() {
    closing.countDown();
    try {
      heart.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    file(folder, number).writeText(RELEASED);
  }

  private static List<Long> numbers(Location folder) {
    return leases(folder).children().stream()
        .map(Location::name)
        .filter(name -> name.matches("\\d{1,18}"))
        .map(Long::valueOf)
        .sorted()
        .toList();
  }

  private static Location leases(Location folder) {
    return folder.child(".leases");
  }

  private static Location file(Location folder, long number) {
    return leases(folder).child(Long.toString(number));
  }
}
