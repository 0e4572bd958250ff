package dev.drover.spark;

import dev.drover.campaign.internal.Session;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.select.Candidates;
import dev.drover.select.internal.Pool;
import dev.drover.select.internal.block.CandidateRange;
import dev.drover.select.internal.rule.Objective;
import dev.drover.spark.internal.JobName;
import dev.drover.spark.internal.SparkBlocks;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;

/**
 * Candidates that are partitioned over Spark's executors, for any rule of {@code Herding}.
 *
 * <pre>{@code
 * Candidates candidates = SparkCandidates.of(context, cube.sequence(seed), 1L << 26, 400);
 * Selection selection = Herding.of(kernel, cube).after(train).run(candidates, 1000);
 * }</pre>
 *
 * <p>The picks are those of the same candidates in one JVM, for any number of partitions and also
 * when executors are lost. The driver never holds the candidates.
 */
public final class SparkCandidates {
  private SparkCandidates() {}

  /** Returns the first {@code count} points of a sequence. Each partition generates its own. */
  public static Candidates of(
      JavaSparkContext context, PointSequence sequence, long count, int partitions) {
    if (count < 0 || partitions < 1 || count / partitions >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "cannot cut %s candidates into %s partitions".formatted(count, partitions));
    }
    long[] bounds = Pool.cut(count, partitions);
    List<long[]> ranges =
        IntStream.range(0, partitions)
            .mapToObj(p -> new long[] {bounds[p], bounds[p + 1]})
            .toList();
    return new SparkPool(
            context
                .parallelize(ranges, partitions)
                .map(range -> new CandidateRange(sequence, range[0], (int) (range[1] - range[0]))),
            sequence.dimension(),
            bounds)
        .asCandidates();
  }

  /**
   * Returns the vectors of an RDD, numbered in its order, which must be the same whenever it is
   * computed. They are read once here, to check and count them.
   */
  public static Candidates of(JavaRDD<Vector> vectors, int dimension) {
    List<Long> counts =
        JobName.during(
            JavaSparkContext.fromSparkContext(vectors.context()),
            "count the candidates",
            () ->
                vectors
                    .mapPartitions(rows -> List.of(count(rows, dimension)).iterator())
                    .collect());
    long[] bounds = new long[counts.size() + 1];
    for (int p = 0; p < counts.size(); p++) {
      bounds[p + 1] = bounds[p] + counts.get(p);
    }
    JavaRDD<CandidateRange> partitions =
        vectors.mapPartitionsWithIndex(
            (p, rows) ->
                List.of(CandidateRange.of(gather(rows, dimension, bounds[p + 1] - bounds[p])))
                    .iterator(),
            false);
    return new SparkPool(partitions, dimension, bounds).asCandidates();
  }

  private static long count(Iterator<Vector> rows, int dimension) {
    long count = 0;
    for (; rows.hasNext(); count++) {
      int size = rows.next().size();
      if (size != dimension) {
        throw new IllegalArgumentException(
            "a candidate has %s coordinates, not %s".formatted(size, dimension));
      }
    }
    return count;
  }

  private static Points gather(Iterator<Vector> rows, int dimension, long expected) {
    Points.Builder builder = Points.builder(dimension);
    rows.forEachRemaining(row -> builder.add(row.toArray()));
    Points points = builder.build();
    if (points.size() != expected) {
      throw new IllegalStateException(
          "the candidates changed while in use: a partition of %s rows now has %s"
              .formatted(expected, points.size()));
    }
    return points;
  }

  private record SparkPool(JavaRDD<CandidateRange> partitions, int dimension, long[] bounds)
      implements Pool {
    @Override
    public long size() {
      return bounds[bounds.length - 1];
    }

    @Override
    public Session open(Objective objective) {
      return SparkBlocks.open(partitions, bounds, objective);
    }
  }
}
