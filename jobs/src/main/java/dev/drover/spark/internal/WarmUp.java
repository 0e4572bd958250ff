package dev.drover.spark.internal;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.select.Herding;
import dev.drover.select.internal.LocalPool;
import dev.drover.select.internal.block.CandidateRange;

/**
 * A small selection whose result nobody reads. Until the vector loops are compiled they are a
 * hundred times as slow, and Spark's start leaves a core free to get that done.
 */
final class WarmUp {
  private static final int DIMENSION = 6;
  private static final int CANDIDATES = 1 << 17;
  private static final int PICKS = 24;

  private WarmUp() {}

  static void start() {
    Thread thread = new Thread(WarmUp::select, "drover-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void select() {
    Distribution cube = Distribution.unitCube(DIMENSION);
    Herding.of(Kernel.matern32(Kernel.spacing(PICKS, DIMENSION)), cube)
        .run(
            new LocalPool(new CandidateRange(cube.sequence(0), 0, CANDIDATES), 1).asCandidates(),
            PICKS);
  }
}
