package dev.drover.campaign.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.file.RemoteStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A lock for file systems that have none, such as HDFS and object stores.
 *
 * <p>Leases are numbered files, and the highest is the one in force. Its holder keeps writing over
 * it in place, so that it is never absent. A newcomer watches it for one term, by its own clock,
 * and if it neither changes nor says that it was released, creates the next number. Only one can do
 * that, and a holder that was merely paused sees the higher number before it writes again.
 */
final class Lease implements FolderLock {
  private static final Duration TERM = Duration.ofSeconds(10);

  /** There a request may take seconds, and is charged for. */
  private static final Duration TERM_IN_OBJECT_STORE = Duration.ofSeconds(30);

  private static final int BEATS_PER_TERM = 5;
  private static final int LOOKS_PER_TERM = 20;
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

  static Lease acquire(Location folder) {
    return acquire(folder, folder.isInObjectStore() ? TERM_IN_OBJECT_STORE : TERM);
  }

  static Lease acquire(Location folder, Duration term) {
    Duration beat = term.dividedBy(BEATS_PER_TERM);
    leases(folder).makeFolder();
    List<Long> earlier = numbers(folder);
    long last = earlier.isEmpty() ? 0 : earlier.get(earlier.size() - 1);
    if (last > 0 && isAlive(file(folder, last), term.dividedBy(LOOKS_PER_TERM))) {
      throw FolderLock.busy(folder);
    }
    create(folder, last + 1, beat);
    Lease lease = new Lease(folder, last + 1, beat);
    lease.check();
    earlier.forEach(old -> file(folder, old).delete());
    lease.heart.setDaemon(true);
    lease.heart.start();
    return lease;
  }

  private static boolean isAlive(Location file, Duration interval) {
    String first = look(file);
    String now = first;
    for (int i = 0; i < LOOKS_PER_TERM && now.equals(first) && !now.equals(RELEASED); i++) {
      pause(new CountDownLatch(1), interval);
      now = look(file);
    }
    return !now.equals(first) && !now.equals(RELEASED);
  }

  /** A read can fail because the file is written or deleted meanwhile, so it is tried twice. */
  private static String look(Location file) {
    try {
      return file.readText();
    } catch (UncheckedIOException | InputException e) {
      return file.exists() ? file.readText() : "";
    }
  }

  /** Where two writers can both create a file, the one whose text stays has the lease. */
  private static void create(Location folder, long number, Duration beat) {
    Location file = file(folder, number);
    String token = UUID.randomUUID().toString();
    try {
      if (!store(file).create(token.getBytes(UTF_8))) {
        pause(new CountDownLatch(1), beat.dividedBy(2));
        if (!look(file).equals(token)) {
          throw FolderLock.busy(folder);
        }
      }
    } catch (IOException e) {
      if (file.exists()) {
        throw FolderLock.busy(folder);
      }
      throw new UncheckedIOException("cannot lock " + folder, e);
    }
  }

  private static RemoteStore store(Location file) {
    return new RemoteStore(file.fileSystem(), file.path());
  }

  /**
   * A failure is harmless. If it costs the lease, {@link #check} says so before any write, and a
   * lease that is not released runs out.
   */
  private void write(String text) {
    try {
      store(file(folder, number)).overwrite(text.getBytes(UTF_8));
    } catch (IOException | RuntimeException e) {
      // See above.
    }
  }

  private void beat(Duration interval) {
    while (!pause(closing, interval)) {
      write(UUID.randomUUID().toString());
    }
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
    write(RELEASED);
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
