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
  /** Making the blocks takes about this share of the time of all picks. */
  private static final double SHARE_TO_PREPARE = 0.2;

  private final JavaSparkContext context;
  private final Broadcast<Packed<Objective>> objective;
  private final JavaRDD<CandidateRange> partitions;
  private final long[] bounds;
  private JavaRDD<Block> blocks;

  /** The cores that the blocks were spread over. */
  private int cores;

  private SparkBlocks(
      JavaSparkContext context,
      JavaRDD<CandidateRange> partitions,
      long[] bounds,
      Objective objective) {
    this.context = context;
    this.objective = context.broadcast(new Packed<>(objective));
    this.partitions = partitions;
    this.bounds = bounds;
    this.cores = usableCores();
    this.blocks = prepared();
  }

  private JavaRDD<Block> prepared() {
    return JobName.during(
        context,
        "scan the candidates",
        () ->
            partitions
                .map(new Prepare(objective))
                .setName("Drover's candidates")
                .persist(StorageLevel.MEMORY_ONLY()));
  }

  private int usableCores() {
    return Math.min(bounds.length - 1, new Executors(context).cores());
  }

  /**
   * Prepares the blocks, after checking that the executors can hold them.
   *
   * @param bounds the first row of each partition, and then the number of rows
   */
  public static SparkBlocks open(
      JavaRDD<CandidateRange> partitions, long[] bounds, Objective objective) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(partitions.context());
    Executors executors = new Executors(context);
    long rows = bounds[bounds.length - 1];
    long largest =
        IntStream.range(1, bounds.length).mapToLong(p -> bounds[p] - bounds[p - 1]).max().orElse(0);
    Memory.require(
        Block.bytes(objective, Math.max((double) largest, (double) rows / executors.mostCount())),
        executors.cacheBytes(),
        "each executor's share of " + rows + " candidates",
        context.isLocal()
            ? "use fewer candidates, a larger heap, or a cluster"
            : "use fewer candidates, more executors and partitions, or a larger spark.executor.memory");
    return new SparkBlocks(context, partitions, bounds, objective);
  }

  /**
   * A block stays where it was made, so executors that come later would have nothing to do. All
   * blocks are made anew if the picks that are left gain more than repeating the others costs.
   */
  @Override
  public void expect(double done) {
    int now = usableCores();
    if ((1 - done) * ((double) now / cores - 1) > done + SHARE_TO_PREPARE) {
      blocks.unpersist(true);
      blocks = prepared();
      cores = now;
    }
    cores = Math.min(cores, now);
  }

  @Override
  public ScanResult scan(Scan scan) {
    Broadcast<Packed<Scan>> broadcast = context.broadcast(new Packed<>(scan));
    try {
      return JobName.during(
          context,
          "round %s of the selection".formatted(scan.round() + 1),
          () -> Round.run(blocks, broadcast, bounds));
    } finally {
      release(broadcast);
    }
  }

  @Override
  public int tasks() {
    return bounds.length - 1;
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
