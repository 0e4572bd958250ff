package dev.drover.campaign.internal;

import dev.drover.Workers;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.results.DrawSummary;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.campaign.internal.results.Series;
import dev.drover.campaign.internal.results.Spool;
import dev.drover.campaign.internal.results.Stretch;
import dev.drover.spark.internal.Executors;
import dev.drover.spark.internal.JobName;
import dev.drover.spark.internal.SparkShards;
import dev.drover.study.internal.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.PartitionPruningRDD;
import scala.Tuple2;
import scala.runtime.AbstractFunction1;

/**
 * The replications in some parts, shuffled into the order of their cells and numbers. Spark keeps
 * the files of that shuffle, so each part is parsed once, however many jobs follow.
 */
final class SortedParts {
  /** The stored size of a partition, and of a stretch in it. */
  private static final long PARTITION_BYTES = 16 << 20;

  private static final long STRETCH_BYTES = 1 << 20;

  /** The results of partitions of this size are on the driver at once, if its heap allows. */
  private static final long MAX_WAVE_BYTES = 1 << 28;

  private static final int DRAWS_PER_TASK = 1 << 20;

  private final JavaSparkContext context;
  private final Geometry geometry;
  private final JavaRDD<Stretch> stretches;

  /** The bytes of each partition, which differ where those of the cells do. */
  private final List<Long> sizes;

  /**
   * Where each replication goes.
   *
   * @param before for each cell, the replications of the cells before it, and then of all
   * @param length that of a stretch
   */
  private record Geometry(long[] before, int length, int partitions) implements Serializable {
    static Geometry of(int[] highest, long bytes) {
      long[] before = new long[highest.length + 1];
      for (int cell = 0; cell < highest.length; cell++) {
        before[cell + 1] = before[cell] + highest[cell];
      }
      return new Geometry(
          before,
          (int) Math.max(1, (double) STRETCH_BYTES * before[highest.length] / bytes),
          (int) (1 + bytes / PARTITION_BYTES));
    }

    /** Returns the place, among all replications, at which the stretch of one begins. */
    long start(int cell, int number) {
      return before[cell] + (long) (number - 1) / length * length;
    }

    int partition(long start) {
      return (int) ((double) start / before[before.length - 1] * partitions);
    }
  }

  /** What one part has of one stretch. */
  private record Fragment(int cell, long start, int part, byte[] bytes) implements Serializable {}

  private static final class Among extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet partitions;

    Among(BitSet partitions) {
      this.partitions = partitions;
    }

    @Override
    public Object apply(Object partition) {
      return partitions.get((Integer) partition);
    }
  }

  /** Takes the highest number that each cell has. */
  SortedParts(
      JavaSparkContext context, Broadcast<Shelf> shelf, List<Shelf.Entry> entries, int[] highest) {
    Geometry places = Geometry.of(highest, entries.stream().mapToLong(Shelf.Entry::bytes).sum());
    List<Tuple2<Shelf.Entry, Integer>> numbered =
        IntStream.range(0, entries.size()).mapToObj(k -> new Tuple2<>(entries.get(k), k)).toList();
    int tasks =
        Math.min(entries.size(), Math.max(places.partitions, new Executors(context).cores()));
    this.context = context;
    this.geometry = places;
    JavaRDD<Fragment> shuffled =
        JobName.during(
            context,
            "sort the replications",
            () ->
                context
                    .parallelize(numbered, tasks)
                    .flatMap(
                        entry ->
                            fragments(shelf.value(), places, entry._1(), entry._2()).iterator())
                    .mapToPair(fragment -> new Tuple2<>(places.partition(fragment.start), fragment))
                    .partitionBy(new HashPartitioner(places.partitions))
                    .values());
    this.stretches = shuffled.mapPartitions(fragments -> joined(shelf.value(), fragments));
    this.sizes =
        JobName.during(
            context,
            "sort the replications",
            () ->
                shuffled
                    .mapPartitions(
                        fragments ->
                            List.of(
                                    SparkShards.stream(fragments)
                                        .mapToLong(one -> one.bytes.length)
                                        .sum())
                                .iterator())
                    .collect());
  }

  private static List<Fragment> fragments(
      Shelf shelf, Geometry geometry, Shelf.Entry entry, int part) {
    Map<Order, List<Replication>> byFirst = new HashMap<>();
    shelf.read(
        entry,
        (replication, cell) ->
            byFirst
                .computeIfAbsent(
                    new Order(
                        cell, replication.number() - (replication.number() - 1) % geometry.length),
                    first -> new ArrayList<>())
                .add(replication));
    List<Fragment> fragments = new ArrayList<>();
    byFirst.forEach(
        (first, some) ->
            fragments.add(
                new Fragment(
                    first.cell(),
                    geometry.start(first.cell(), first.number()),
                    part,
                    shelf.codec().encode(some))));
    return fragments;
  }

  private static Iterator<Stretch> joined(Shelf shelf, Iterator<Fragment> fragments) {
    Map<Long, List<Fragment>> byStart = new TreeMap<>();
    fragments.forEachRemaining(
        fragment ->
            byStart.computeIfAbsent(fragment.start, start -> new ArrayList<>()).add(fragment));
    return byStart.values().stream().map(some -> stretch(shelf, some)).iterator();
  }

  private static Stretch stretch(Shelf shelf, List<Fragment> fragments) {
    int index = fragments.get(0).cell;
    GridCell cell = shelf.cells().get(index);
    String key = cell.key();
    Map<Integer, Replication> byNumber = new TreeMap<>();
    fragments.stream()
        .sorted(Comparator.comparingInt(Fragment::part))
        .flatMap(fragment -> shelf.codec().decode(fragment.bytes, key).stream())
        .forEach(replication -> byNumber.putIfAbsent(replication.number(), replication));
    return new Stretch(index, cell, List.copyOf(byNumber.values()));
  }

  private BitSet partitionsOf(SortedMap<Integer, Integer> counts) {
    BitSet partitions = new BitSet();
    counts.forEach(
        (cell, count) ->
            partitions.set(
                geometry.partition(geometry.start(cell, 1)),
                geometry.partition(geometry.start(cell, count)) + 1));
    return partitions;
  }

  /** Returns the wanted replications, in the partitions that have any. */
  private JavaRDD<Stretch> only(SortedMap<Integer, Integer> counts) {
    return JavaRDD.fromRDD(
            PartitionPruningRDD.create(stretches.rdd(), new Among(partitionsOf(counts))),
            stretches.classTag())
        .map(stretch -> stretch.upTo(counts.getOrDefault(stretch.index(), 0)))
        .filter(stretch -> !stretch.replications().isEmpty());
  }

  /** See {@link Spool#read}. */
  <T extends Serializable> void read(
      SortedMap<Integer, Integer> counts, Workers.Task<Stretch, T> reader, Consumer<T> next) {
    long wave = Math.min(MAX_WAVE_BYTES, Runtime.getRuntime().maxMemory() / 16);

    String name = "read the replications of " + Words.count(counts.size(), "cell");
    JavaRDD<T> results = JobName.during(context, name, () -> only(counts).map(reader::apply));
    long[] bytes = partitionsOf(counts).stream().mapToLong(sizes::get).toArray();
    int end = 0;
    while (end < bytes.length) {
      int from = end++;
      for (long taken = bytes[from]; end < bytes.length && taken + bytes[end] <= wave; end++) {
        taken += bytes[end];
      }
      int[] partitions = IntStream.range(from, end).toArray();
      for (List<T> some :
          JobName.during(context, name, () -> results.collectPartitions(partitions))) {
        some.forEach(next);
      }
    }
  }

  /**
   * All draws of a series meet in one task, so its figures have the bits that they have in one JVM.
   */
  List<DrawSummary> summarise(List<Series> series) {
    if (series.isEmpty()) {
      return List.of();
    }
    Series.Cutter cutter = new Series.Cutter(series);
    long draws = series.stream().mapToLong(Series::count).sum();
    int tasks = (int) Math.min(series.size(), 1 + draws / DRAWS_PER_TASK);
    Map<Integer, DrawSummary> found =
        JobName.during(
            context,
            "compute the means, standard errors and quantiles",
            () ->
                only(Series.counts(series))
                    .flatMap(stretch -> List.of(cutter.apply(stretch)).iterator())
                    .groupBy(Series.Piece::series, tasks)
                    .mapToPair(
                        pieces ->
                            new Tuple2<>(
                                pieces._1(),
                                DrawSummary.consuming(series.get(pieces._1()).draws(pieces._2()))))
                    .collectAsMap());
    return IntStream.range(0, series.size())
        .mapToObj(k -> Objects.requireNonNull(found.get(k)))
        .toList();
  }
}
