package dev.drover.spark.internal;

import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.ScanResult;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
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

  private final Broadcast<Packed<Scan>> scan;

  private Round(Broadcast<Packed<Scan>> scan) {
    this.scan = scan;
  }

  /** Returns the findings of each block, in order. */
  static List<ScanResult> run(JavaRDD<Block> blocks, Broadcast<Packed<Scan>> scan) {
    ClassTag<Object> any = ClassTag$.MODULE$.AnyRef();
    Object[] answers = (Object[]) blocks.context().runJob(blocks.rdd(), new Round(scan), any);
    return Arrays.stream(answers).map(answer -> (ScanResult) ((Packed<?>) answer).get()).toList();
  }

  @Override
  public Object apply(TaskContext task, Iterator<Block> partition) {
    return new Packed<>(partition.next().scan(scan.value().get()));
  }
}
