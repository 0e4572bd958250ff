package dev.drover.spark;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.spark.internal.Spark;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Measures what the rounds of a selection cost the driver, by the number of their tasks. The
 * executor is another JVM, and each task has next to nothing to scan.
 */
public final class RoundBenchmark {
  private static final int ROWS_PER_TASK = 64;
  private static final int PICKS = 200;
  private static final List<Integer> TASKS = List.of(2, 32, 128, 256, 512);

  private RoundBenchmark() {}

  /** Prints a line for each number of tasks, after a run that warms both JVMs up. */
  public static void main(String[] args) {
    try (Spark spark = Spark.start("rounds", "local-cluster[1,2,1024]", System.err::println)) {
      measure(spark.context(), 128);
      System.out.println("tasks  rounds  ms a round  of the driver's processor");
      TASKS.forEach(tasks -> System.out.println(measure(spark.context(), tasks)));
    }
  }

  private static String measure(JavaSparkContext context, int tasks) {
    Distribution cube = Distribution.unitCube(8);
    Candidates candidates =
        SparkCandidates.of(context, cube.sequence(1), Math.max(2048, ROWS_PER_TASK * tasks), tasks);
    long start = System.nanoTime();
    Duration before = processorTime();
    int rounds = Herding.of(Kernel.matern32(0.5), cube).run(candidates, PICKS).rounds();
    return String.format(
        Locale.ROOT,
        "%5d  %6d  %10.0f  %25d",
        tasks,
        rounds,
        (System.nanoTime() - start) / 1e6 / rounds,
        processorTime().minus(before).toMillis() / rounds);
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
