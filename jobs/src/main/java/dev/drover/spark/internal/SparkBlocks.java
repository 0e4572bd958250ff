package dev.drover.spark.internal;

import dev.drover.linalg.internal.Memory;
import dev.drover.select.internal.Pool;
import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.CandidateRange;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.ScanResult;
import dev.drover.select.internal.rule.Objective;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * The blocks of one selection, cached on executors, one to a partition.
 *
 * <p>Every round is a job on the same cached RDD, with the design and its weights in a broadcast
 * that ends with the round. So the lineage never grows. A block changes in place as its running
 * sums advance, which is safe because they are only a cache: Spark makes a lost block anew, and the
 * next broadcast brings it up to date.
 */
public final class SparkBlocks implements Pool.Session {
  private final JavaSparkContext context;
  private final Broadcast<Packed<Objective>> objective;
  private final JavaRDD<Block> blocks;
  private final long[] bounds;

  private SparkBlocks(
      JavaSparkContext context,
      JavaRDD<CandidateRange> partitions,
      long[] bounds,
      Objective objective) {
    this.context = context;
    this.objective = context.broadcast(new Packed<>(objective));
    this.blocks = partitions.map(new Prepare(this.objective)).persist(StorageLevel.MEMORY_ONLY());
    this.bounds = bounds;
  }

  /**
   * Prepares the blocks, after checking that the executors can hold them.
   *
   * @param bounds the first row of each partition, and then the number of rows
   */
  public static SparkBlocks open(
      JavaRDD<CandidateRange> partitions, long[] bounds, Objective objective) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(partitions.context());
    Executors executors = Executors.of(context);
    long rows = bounds[bounds.length - 1];
    long largest =
        IntStream.range(1, bounds.length).mapToLong(p -> bounds[p] - bounds[p - 1]).max().orElse(0);
    Memory.require(
        Block.bytes(objective, Math.max((double) largest, (double) rows / executors.count())),
        executors.cacheBytes(),
        "each executor's share of " + rows + " candidates",
        context.isLocal()
            ? "use fewer candidates, a larger heap, or a cluster"
            : "use fewer candidates, more executors and partitions, or a larger spark.executor.memory");
    return new SparkBlocks(context, partitions, bounds, objective);
  }

  @Override
  public ScanResult scan(Scan scan) {
    Broadcast<Packed<Scan>> broadcast = context.broadcast(new Packed<>(scan));
    try {
      return ScanResult.join(Round.run(blocks, broadcast), bounds);
    } finally {
      release(broadcast);
    }
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      blocks.unpersist(false);
    }
    release(objective);
  }

  /** A context that has stopped has freed everything, and its failure is the one to report. */
  private void release(Broadcast<?> broadcast) {
    if (!context.sc().isStopped()) {
      broadcast.destroy();
    }
  }

  private record Prepare(Broadcast<Packed<Objective>> objective)
      implements Function<CandidateRange, Block> {
    @Override
    public Block call(CandidateRange share) {
      return Block.of(objective.value().get(), share);
    }
  }
}
