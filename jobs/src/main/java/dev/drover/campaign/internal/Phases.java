package dev.drover.campaign.internal;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Adds up the seconds that named phases take, on one thread. */
public final class Phases implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, Double> seconds = new LinkedHashMap<>();

  /** Does some work and counts its time towards a phase. */
  public <T> T time(String phase, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      seconds.merge(phase, (System.nanoTime() - start) / 1e9, Double::sum);
    }
  }

  /** Like {@link #time}, for work without a result. */
  void run(String phase, Runnable work) {
    time(
        phase,
        () -> {
          work.run();
          return phase;
        });
  }

  /** Adds another's seconds to these. */
  public void add(Phases other) {
    other.seconds.forEach((phase, time) -> seconds.merge(phase, time, Double::sum));
  }

  /** Returns the seconds of each phase, in the order in which they first ended. */
  public Map<String, Double> seconds() {
    return Collections.unmodifiableMap(seconds);
  }
}
