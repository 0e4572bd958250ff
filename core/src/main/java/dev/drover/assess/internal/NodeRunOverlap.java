package dev.drover.assess.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import java.util.Arrays;

/**
 * Finds runs among the nodes of an integral. A model errs less at its own runs than between them,
 * and an interpolator not at all, so such nodes make the integral too low.
 */
public final class NodeRunOverlap {
  /** A share of twins up to this is harmless. */
  public static final double MAX_SHARE = 0.05;

  /** As a share of the spacing of the runs: far enough for a copy that has lost some digits. */
  private static final double REACH = 1e-3;

  private static final int MAX_NODES = 1 << 14;

  private NodeRunOverlap() {}

  /** Returns the share of a distribution that lies on runs, which is 0 unless it is a sample. */
  public static double share(Points runs, Distribution distribution) {
    return distribution.sample().isPresent() ? share(runs, distribution.sample().get()) : 0;
  }

  /** Returns the share of the nodes, or of a random subset of very many, that lie on runs. */
  public static double share(Points runs, Points nodes) {
    double[] spreads = Coordinates.spreads(runs);
    PointTree tree = new PointTree(Coordinates.inUnits(runs, spreads));
    double reach = REACH * Kernel.spacing(runs.size(), runs.dimension());
    double[][] rows =
        Coordinates.inUnits(nodes.rows(Observations.subset(nodes.size(), MAX_NODES)), spreads);
    long twins =
        Arrays.stream(rows).filter(x -> tree.nearestWithin(x, x, reach, row -> true) >= 0).count();
    return (double) twins / rows.length;
  }
}
