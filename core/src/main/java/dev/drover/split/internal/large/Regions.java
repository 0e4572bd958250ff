package dev.drover.split.internal.large;

import dev.drover.internal.Shards;
import dev.drover.split.internal.large.RegionSplit.Chosen;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * How the rows, or the groups, of a table go to their regions and are split there.
 *
 * @param <P> what a block sends to a region
 */
interface Regions<P extends Serializable> extends Serializable {
  int count();

  Quotas quotas();

  /** Returns what a block of a shard sends, by region. */
  Map<Integer, P> send(int shard, RowBlock block);

  /** Returns the picks of a region, by the shards that are to learn of them. */
  Map<Integer, Chosen> split(int region, Stream<P> parcels);

  default Shards<Map<Integer, Chosen>> picks(Shards<RowBlock> blocks) {
    return blocks.exchange(count(), this::send, this::split);
  }

  /** Returns the messages of a region, given its picks by shard. */
  static Map<Integer, Chosen> messages(
      Map<Integer, LongStream.Builder> keys, int cells, int groups) {
    Map<Integer, Chosen> messages = new HashMap<>();
    keys.forEach((shard, own) -> messages.put(shard, new Chosen(own.build().toArray(), 0, 0)));
    messages.merge(
        0,
        new Chosen(new long[0], cells, groups),
        (picks, counts) -> Chosen.joined(Stream.of(picks, counts)));
    return messages;
  }
}
