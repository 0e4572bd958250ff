package dev.drover.split.internal.large;

import dev.drover.internal.Shards;
import dev.drover.split.internal.Twins;
import dev.drover.split.internal.large.RegionSplit.Marked;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The {@link Twins} of a large table. The copies of a point meet by its hash.
 *
 * @param sets for each number of copies, how many points have it
 */
record TwinCounts(int count, SortedMap<Integer, Integer> sets) implements Serializable {
  static TwinCounts of(Shards<Marked> marked, RowCoding coding, int shards) {
    return marked
        .exchange(
            shards,
            (shard, block) -> send(block, coding, shards),
            (shard, parcels) -> receive(parcels))
        .reduce(own -> own, TwinCounts::plus);
  }

  /** The lowest bit of a hash says whether its row is tested. */
  private static Map<Integer, long[]> send(Marked block, RowCoding coding, int shards) {
    long[] hashes = coding.space(block.rows()).hashes();
    Map<Integer, long[]> parcels = new HashMap<>();
    RowBlock.rowsBy(
            Arrays.stream(hashes).mapToInt(hash -> Math.floorMod(hash >> 1, shards)).toArray())
        .forEach(
            (shard, rows) ->
                parcels.put(
                    shard,
                    Arrays.stream(rows)
                        .mapToLong(row -> (hashes[row] & ~1L) | (block.test().get(row) ? 1 : 0))
                        .toArray()));
    return parcels;
  }

  private static TwinCounts receive(Stream<long[]> parcels) {
    Map<Long, int[]> trainedAndTested = new HashMap<>();
    parcels
        .flatMapToLong(Arrays::stream)
        .forEach(
            hash ->
                trainedAndTested
                    .computeIfAbsent(hash >> 1, none -> new int[2])[(int) (hash & 1)]++);
    SortedMap<Integer, Integer> sets = new TreeMap<>();
    trainedAndTested.values().forEach(copies -> sets.merge(copies[0] + copies[1], 1, Integer::sum));
    return new TwinCounts(
        trainedAndTested.values().stream()
            .filter(copies -> copies[0] > 0)
            .mapToInt(copies -> copies[1])
            .sum(),
        sets);
  }

  /** Uses these up. */
  private TwinCounts plus(TwinCounts others) {
    others.sets.forEach((copies, points) -> sets.merge(copies, points, Integer::sum));
    return new TwinCounts(count + others.count, sets);
  }

  double expected(int testRows, int rows) {
    return sets.entrySet().stream()
        .mapToDouble(set -> set.getValue() * Twins.expected(set.getKey(), testRows, rows))
        .sum();
  }
}
