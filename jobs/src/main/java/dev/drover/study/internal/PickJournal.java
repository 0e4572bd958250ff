package dev.drover.study.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.internal.Lazy;
import dev.drover.select.internal.Journal;
import dev.drover.select.internal.block.Candidate;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * The picks of a selection under way, in a hidden file beside its result. It is written after a
 * twentieth of the time so far, so a short selection leaves none.
 */
public final class PickJournal implements Journal {
  private static final Duration SHORTEST_INTERVAL = Duration.ofSeconds(2);
  private static final Duration LONGEST_INTERVAL = Duration.ofMinutes(1);

  private final Location file;
  private final Supplier<String> identity;
  private final Monitor monitor;
  private long start;
  private long written;
  private boolean hasFailed;

  private record Content(String identity, List<Candidate> winners) {}

  /** Takes the file of the result, and what gives a text that differs for any other problem. */
  public PickJournal(Location out, Supplier<String> identity, Monitor monitor) {
    this.file = out.parent().orElseThrow().child("." + out.name() + ".picks");
    this.identity = new Lazy<>(identity)::get;
    this.monitor = monitor;
  }

  @Override
  public List<Candidate> earlier() {
    start = System.nanoTime();
    written = start;
    if (!file.exists()) {
      return List.of();
    }
    try (InputStream in = file.open()) {
      Content stored = new ObjectMapper().readValue(in, Content.class);
      if (identity.get().equals(stored.identity)) {
        monitor.note(
            "Resuming: %s of the selection are stored."
                .formatted(Words.count(stored.winners.size(), "step")));
        return stored.winners;
      }
    } catch (IOException e) {
      // A damaged journal costs only time.
    }
    discard();
    return List.of();
  }

  @Override
  public void discard() {
    monitor.note("%s is not of this selection, which starts anew.".formatted(file));
  }

  @Override
  public void note(List<Candidate> winners) {
    long now = System.nanoTime();
    long interval =
        Math.max(
            SHORTEST_INTERVAL.toNanos(), Math.min((now - start) / 20, LONGEST_INTERVAL.toNanos()));
    if (now - written > interval && !hasFailed) {
      try {
        file.write(
            out ->
                out.write(
                    new ObjectMapper().writeValueAsString(new Content(identity.get(), winners))));
      } catch (InputException | UncheckedIOException e) {
        hasFailed = true;
        monitor.warn("the selection goes on, but could not be resumed, as " + e.getMessage());
      }
      written = System.nanoTime();
    }
  }

  /** Deletes the file, once the result is safe. */
  public void finish() {
    if (file.exists()) {
      file.delete();
    }
  }
}
