package dev.drover.spark.internal;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.LoopsChoice;
import dev.drover.linalg.internal.Netlib;
import java.io.Serializable;
import org.apache.spark.SparkEnv;

/**
 * What one executor computes with.
 *
 * @param executor Spark's name for it, which is {@code driver} in a local run
 * @param kernel the kernel loops
 * @param kernelFallback why those are the plain ones, or empty
 * @param blas {@code native} or {@code java}, as netlib found it
 */
public record BackEnd(
    String executor, String java, String kernel, String kernelFallback, String blas)
    implements Serializable {
  /** Describes the executor that runs the calling task. */
  public static BackEnd here() {
    return new BackEnd(
        SparkEnv.get().executorId(),
        Runtime.version().toString(),
        Loops.get().name(),
        LoopsChoice.fallbackReason(),
        Netlib.backEnd());
  }
}
