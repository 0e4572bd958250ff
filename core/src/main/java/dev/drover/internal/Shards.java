package dev.drover.internal;

import dev.drover.Workers;
import java.io.Serializable;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Items in numbered shards, which are computed when they are needed: in this JVM, or on executors.
 *
 * @param <T> the type of an item
 */
public interface Shards<T> {
  /** A function of what a shard has, and of that shard's number. */
  @FunctionalInterface
  interface Step<A, R> extends Serializable {
    R apply(int shard, A input);
  }

  /** A function of two arguments. */
  @FunctionalInterface
  interface Merge<A, B, R> extends BiFunction<A, B, R>, Serializable {}

  /** Maps each item. */
  <R> Shards<R> map(Step<T, R> step);

  /** Maps each item together with the only item of the same shard of some others. */
  <U, R> Shards<R> with(Shards<U> others, Merge<T, U, R> merge);

  /**
   * Makes so many new shards of one item each.
   *
   * @param send gives an item's messages, by the shards that they go to
   * @param receive makes an item of a shard's messages, which come in any order
   */
  <M extends Serializable, R> Shards<R> exchange(
      int count, Step<T, Map<Integer, M>> send, Step<Stream<M>, R> receive);

  /** Merges what the items give, in any order. There must be one. */
  <R extends Serializable> R reduce(Workers.Task<T, R> part, Merge<R, R, R> merge);

  /** Returns the number of shards. */
  int count();
}
