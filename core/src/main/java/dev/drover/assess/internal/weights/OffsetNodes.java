package dev.drover.assess.internal.weights;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kriging.internal.Observations;
import dev.drover.points.PointSequence;
import java.util.function.BiFunction;

/**
 * Integration nodes of which every prefix is representative, each with an offset to the mean of the
 * process there.
 *
 * @param size the number of nodes whose mean is the exact integral, or {@link Integer#MAX_VALUE}
 * @param ranges gives consecutive nodes, from the first one's index and their count
 */
public record OffsetNodes(int size, BiFunction<Integer, Integer, Observations> ranges) {
  /** The most nodes that an integral takes. */
  static final int MAX_NODES = 1 << 19;

  /** Returns the nodes of a distribution, without offsets. */
  public static OffsetNodes of(Distribution distribution) {
    PointSequence nodes = Nodes.of(distribution);
    return new OffsetNodes(
        Nodes.count(distribution).orElse(Integer.MAX_VALUE),
        (first, count) -> new Observations(nodes.range(first, count), new double[count]));
  }

  /** Returns the rows of a sample, which may come in any order, with its values as offsets. */
  public static OffsetNodes of(Observations sample) {
    return new OffsetNodes(
        sample.size(), sample.rows(Observations.shuffled(sample.size(), MAX_NODES))::range);
  }

  /** Returns {@code count} nodes from {@code first} on, or as many as there are. */
  Observations range(int first, int count) {
    return ranges.apply(first, Math.min(count, size - first));
  }
}
