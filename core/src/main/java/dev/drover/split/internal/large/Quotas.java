package dev.drover.split.internal.large;

import dev.drover.linalg.internal.Memory;
import dev.drover.points.internal.Seeds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.SortedMap;
import java.util.TreeMap;

/** How many test rows each stratum gives in each region. */
final class Quotas implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A count is in several maps at once, and in their serialised forms. */
  private static final double BYTES_PER_COUNT = 400;

  private final Map<Long, Long> sizes = new HashMap<>();
  private final Map<Key, Integer> quotas = new HashMap<>();

  /** The rows of a stratum in a region. */
  record Key(long stratum, int region) implements Serializable {}

  /** How many rows each key has. */
  record Counts(Map<Key, Long> rows) implements Serializable {
    static Counts of(long[] strata, int[] regions) {
      Map<Key, Long> rows = new HashMap<>();
      for (int row = 0; row < strata.length; row++) {
        rows.merge(new Key(strata[row], regions[row]), 1L, Long::sum);
      }
      return new Counts(rows);
    }

    /** Uses these up. */
    Counts plus(Counts others) {
      others.rows.forEach((key, count) -> rows.merge(key, count, Long::sum));
      Memory.require(
          BYTES_PER_COUNT * rows.size(),
          "the strata of a table of this size",
          "use fewer strata or a larger heap");
      return this;
    }
  }

  /**
   * Each share is rounded up or down from a random start, so every row has the same chance, and the
   * sums are exact.
   */
  Quotas(Counts counts, int testSize, long seed) {
    Map<Long, SortedMap<Integer, Long>> byStratum = new HashMap<>();
    counts.rows.forEach(
        (key, rows) -> {
          byStratum.computeIfAbsent(key.stratum, none -> new TreeMap<>()).put(key.region, rows);
          sizes.merge(key.stratum, rows, Long::sum);
        });
    // In order of size, the small strata taken together get their share too.
    List<Long> order =
        sizes.keySet().stream()
            .sorted(
                Comparator.<Long>comparingLong(this::size)
                    .thenComparingLong(stratum -> Seeds.derive(seed, stratum)))
            .toList();
    int[] shares = shares(testSize, order.stream().mapToLong(this::size).toArray(), seed);
    for (int k = 0; k < shares.length; k++) {
      long stratum = order.get(k);
      SortedMap<Integer, Long> regions = Objects.requireNonNull(byStratum.get(stratum));
      PrimitiveIterator.OfInt own =
          Arrays.stream(
                  shares(
                      shares[k],
                      regions.values().stream().mapToLong(rows -> rows).toArray(),
                      Seeds.derive(seed, stratum)))
              .iterator();
      regions.keySet().forEach(region -> quotas.put(new Key(stratum, region), own.nextInt()));
    }
  }

  private static int[] shares(long amount, long[] sizes, long seed) {
    long whole = Arrays.stream(sizes).sum();
    long owed = Math.floorMod(Seeds.derive(seed, "start"), whole);
    int[] shares = new int[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      owed += amount * sizes[k];
      shares[k] = (int) (owed / whole);
      owed %= whole;
    }
    return shares;
  }

  int strata() {
    return sizes.size();
  }

  /** Returns the rows of a stratum in the whole table. */
  long size(long stratum) {
    return sizes.getOrDefault(stratum, 0L);
  }

  int of(long stratum, int region) {
    return quotas.getOrDefault(new Key(stratum, region), 0);
  }
}
