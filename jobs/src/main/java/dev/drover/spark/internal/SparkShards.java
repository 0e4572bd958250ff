package dev.drover.spark.internal;

import dev.drover.Workers;
import dev.drover.internal.Shards;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Shards as the partitions of an RDD. What travels is {@link Packed}, so that any serialiser will
 * do.
 *
 * @param <T> the type of an item
 */
public record SparkShards<T>(JavaRDD<T> rdd) implements Shards<T> {
  /** Returns the RDD of shards that stem from one. */
  public static <T> JavaRDD<T> rddOf(Shards<T> shards) {
    return ((SparkShards<T>) shards).rdd;
  }

  @Override
  public int count() {
    return rdd.getNumPartitions();
  }

  @Override
  public <R> SparkShards<R> map(Step<T, R> step) {
    return new SparkShards<>(
        rdd.mapPartitionsWithIndex(
            (shard, items) -> mapped(items, item -> step.apply(shard, item)), false));
  }

  @Override
  public <U, R> SparkShards<R> with(Shards<U> others, Merge<T, U, R> merge) {
    return new SparkShards<>(
        rdd.zipPartitions(
            rddOf(others),
            (Iterator<T> items, Iterator<U> only) -> {
              U other = only.next();
              return mapped(items, item -> merge.apply(item, other));
            }));
  }

  @Override
  public <M extends Serializable, R> SparkShards<R> exchange(
      int count, Step<T, Map<Integer, M>> send, Step<Stream<M>, R> receive) {
    return new SparkShards<>(
        map(send)
            .rdd
            .flatMapToPair(
                mail ->
                    mapped(
                        mail.entrySet().iterator(),
                        letter -> new Tuple2<>(letter.getKey(), new Packed<>(letter.getValue()))))
            .partitionBy(new HashPartitioner(count))
            .mapPartitionsWithIndex(
                (shard, mail) ->
                    List.of(receive.apply(shard, stream(mail).map(letter -> letter._2().get())))
                        .iterator(),
                false));
  }

  @Override
  public <R extends Serializable> R reduce(Workers.Task<T, R> part, Merge<R, R, R> merge) {
    return rdd.mapPartitions(
            items ->
                stream(items).map(part).reduce(merge::apply).map(Packed::new).stream().iterator())
        .treeReduce((one, other) -> new Packed<>(merge.apply(one.get(), other.get())))
        .get();
  }

  /** Returns the items of a partition as a stream. */
  public static <A> Stream<A> stream(Iterator<A> items) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false);
  }

  private static <A, B> Iterator<B> mapped(Iterator<A> items, Function<A, B> function) {
    return stream(items).map(function).iterator();
  }
}
