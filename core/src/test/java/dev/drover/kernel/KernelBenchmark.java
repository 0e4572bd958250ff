package dev.drover.kernel;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.LoopsChoice;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per value of the product Matérn 3/2 kernel, on a tile that is in the cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
  @Param({"2", "10"})
  public int dimension;

  @Param({"plain", "vector"})
  public String implementation;

  private final double[] out = new double[STRIP];
  private final double[] scratch = new double[STRIP];
  private Loops loops;
  private StationaryKernel kernel;
  private double[][] tile;
  private double[] point;

  @Setup
  public void setUp() {
    loops =
        LoopsChoice.available().stream()
            .filter(candidate -> candidate.name().startsWith(implementation))
            .findFirst()
            .orElseThrow();
    kernel = StationaryKernel.of(Kernel.matern32(0.3), dimension);
    tile = Tiles.of(Sobol.scrambled(dimension, 1).first(STRIP)).tile(0);
    point = Sobol.scrambled(dimension, 2).first(1).row(0);
  }

  @Benchmark
  @OperationsPerInvocation(STRIP)
  public double[] value() {
    kernel.values(loops, tile, STRIP, point, out, scratch);
    return out;
  }
}
