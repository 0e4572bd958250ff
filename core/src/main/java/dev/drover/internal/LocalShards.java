package dev.drover.internal;

import dev.drover.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shards that the calling thread goes through. The messages of an exchange are all in memory.
 *
 * @param <T> the type of an item
 */
public record LocalShards<T>(int count, IntFunction<Stream<T>> items) implements Shards<T> {
  @Override
  public <R> Shards<R> map(Step<T, R> step) {
    return new LocalShards<>(
        count, shard -> items.apply(shard).map(item -> step.apply(shard, item)));
  }

  @Override
  public <U, R> Shards<R> with(Shards<U> others, Merge<T, U, R> merge) {
    return new LocalShards<>(
        count,
        shard -> {
          U other = ((LocalShards<U>) others).items.apply(shard).findFirst().orElseThrow();
          return items.apply(shard).map(item -> merge.apply(item, other));
        });
  }

  @Override
  public <M extends Serializable, R> Shards<R> exchange(
      int targets, Step<T, Map<Integer, M>> send, Step<Stream<M>, R> receive) {
    Map<Integer, List<M>> mail = new HashMap<>();
    for (int shard = 0; shard < count; shard++) {
      int sender = shard;
      items
          .apply(shard)
          .forEach(
              item ->
                  send.apply(sender, item)
                      .forEach(
                          (target, message) ->
                              mail.computeIfAbsent(target, none -> new ArrayList<>())
                                  .add(message)));
    }
    List<R> made =
        IntStream.range(0, targets)
            .mapToObj(
                target ->
                    receive.apply(
                        target, Stream.ofNullable(mail.remove(target)).flatMap(List::stream)))
            .toList();
    return new LocalShards<>(targets, shard -> Stream.of(made.get(shard)));
  }

  @Override
  public <R extends Serializable> R reduce(Workers.Task<T, R> part, Merge<R, R, R> merge) {
    return IntStream.range(0, count)
        .boxed()
        .flatMap(items::apply)
        .map(part)
        .reduce(merge::apply)
        .orElseThrow();
  }
}
