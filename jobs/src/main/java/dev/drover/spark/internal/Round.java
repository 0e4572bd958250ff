package dev.drover.spark.internal;

import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.ScanResult;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * The task of one round: a partition's block answers the broadcast scan.
 *
 * <p>It goes straight to {@code runJob}, because the Java API wraps each function in Scala closures
 * that Spark then spends about 10 ms disassembling. The price is Scala's iterator, whose one method
 * used here is the same in Scala 2.12 and 2.13.
 */
final class Round extends AbstractFunction2<TaskContext, Iterator<Block>, Object>
    implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * For more blocks than this, a further stage costs the driver less than reading all their
   * findings.
   */
  private static final int MAX_FLAT = 128;

  private final Broadcast<Packed<Scan>> scan;

  private Round(Broadcast<Packed<Scan>> scan) {
    this.scan = scan;
  }

  /** Returns the findings of all blocks, whose first rows in the pool are given. */
  static ScanResult run(JavaRDD<Block> blocks, Broadcast<Packed<Scan>> scan, long[] firstRows) {
    if (firstRows.length - 1 > MAX_FLAT) {
      return inTree(blocks, scan, firstRows);
    }
    ClassTag<Object> any = ClassTag$.MODULE$.AnyRef();
    Object[] answers = (Object[]) blocks.context().runJob(blocks.rdd(), new Round(scan), any);
    return ScanResult.join(
        Arrays.stream(answers).map(answer -> (ScanResult) ((Packed<?>) answer).get()).toList(),
        firstRows);
  }

  /**
   * Executors join the findings of neighbouring blocks, so the driver reads the root of their
   * number.
   */
  private static ScanResult inTree(
      JavaRDD<Block> blocks, Broadcast<Packed<Scan>> scan, long[] firstRows) {
    int count = firstRows.length - 1;
    int branches = (int) Math.sqrt(count);
    List<Packed<ScanResult>> answers =
        new SparkShards<>(blocks)
            .<Leaf, Packed<ScanResult>>exchange(
                branches,
                (index, block) ->
                    Map.of(
                        (int) ((long) index * branches / count),
                        new Leaf(firstRows[index], block.scan(scan.value().get()))),
                (branch, leaves) -> new Packed<>(joined(leaves)))
            .rdd()
            .collect();
    return ScanResult.join(answers.stream().map(Packed::get).toList(), new long[branches]);
  }

  private record Leaf(long firstRow, ScanResult found) implements Serializable {}

  private static ScanResult joined(Stream<Leaf> leaves) {
    List<Leaf> sorted = leaves.sorted(Comparator.comparingLong(Leaf::firstRow)).toList();
    return ScanResult.join(
        sorted.stream().map(Leaf::found).toList(),
        sorted.stream().mapToLong(Leaf::firstRow).toArray());
  }

  @Override
  public Object apply(TaskContext task, Iterator<Block> partition) {
    return new Packed<>(partition.next().scan(scan.value().get()));
  }
}
