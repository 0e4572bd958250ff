package dev.drover.relaxation.internal;

import dev.drover.Workers;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.relaxation.internal.ImseModel.Resolution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices any number of candidates against one design. They come in blocks of a fixed size, so no
 * result depends on where a block is priced.
 */
public record ExchangeScan(ImseModel model, Points design, Points candidates, Resolution resolution)
    implements Serializable {
  private static final int BLOCK = 1 << 10;

  /** Thins the quadrature once for all blocks, if they would each have to. */
  public ExchangeScan {
    model = resolution.resolvesOverlaps() ? model : model.thinned(Exchange.MAX_NODES);
  }

  /** Returns the {@link Exchange#changes} of the candidates in a block. */
  private double[] block(int number) {
    int first = number * BLOCK;
    Points part = candidates.range(first, Math.min(BLOCK, candidates.size() - first));
    return Exchange.changes(model, design, part, resolution);
  }

  /** Returns so many candidates with the lowest changes. */
  public Points best(int count, Workers workers) {
    List<double[]> blocks = workers.map((candidates.size() + BLOCK - 1) / BLOCK, this::block);
    double[] changes = blocks.stream().flatMapToDouble(Arrays::stream).toArray();
    return candidates.rows(
        Vectors.sortedBy(IntStream.range(0, changes.length), row -> changes[row])
            .limit(count)
            .toArray());
  }
}
