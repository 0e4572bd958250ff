package dev.drover.optimize.internal.domain;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.optimize.internal.local.Moves;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;

/**
 * All designs in a box.
 *
 * @param strides the spacing of an even design along each column
 */
public record BoxDomain(CoordinateMap coordinates, int size, Box box, double[] strides)
    implements Domain {
  private static final int OCTAVES = 10;

  @Override
  public Points draw(RandomGenerator random) {
    return admit(
        coordinates.place(coordinates.distribution().sequence(random.nextLong()).first(size)));
  }

  @Override
  public Points admit(Points placed) {
    return Coordinates.map(placed, j -> x -> box.clamp(j, x));
  }

  /** Returns nudges of one point, from a stride long down to a thousandth of one. */
  @Override
  public Moves moves(MutableDesign layout) {
    return (tracker, random) -> {
      int row = layout.fixed() + random.nextInt(size);
      double reach = Math.scalb(1.0, -random.nextInt(OCTAVES));
      double[] point = layout.point(row);
      Arrays.setAll(point, j -> box.clamp(j, point[j] + reach * step(j, random)));
      return tracker.tryMove(row, point);
    };
  }

  private double step(int column, RandomGenerator random) {
    return strides[column] * (2 * random.nextDouble() - 1);
  }

  /** Jolts a design out of its basin: all points a little, or one into a hole. */
  public void shake(MutableDesign layout, RandomGenerator random) {
    boolean all = random.nextBoolean();
    jiggle(layout, all ? 0.2 + 0.6 * random.nextDouble() : 0.05, random);
    if (!all) {
      layout.set(layout.fixed() + random.nextInt(size), hole(layout, random));
    }
  }

  /** Puts one free point close to any other. */
  public void pair(MutableDesign layout, RandomGenerator random) {
    double[] point = layout.point(random.nextInt(layout.size()));
    Arrays.setAll(point, j -> box.reflect(j, point[j] + 0.2 * step(j, random)));
    layout.set(layout.fixed() + random.nextInt(size), point);
  }

  /** Moves each free coordinate by at most so many strides. */
  public void jiggle(MutableDesign layout, double reach, RandomGenerator random) {
    for (int i = layout.fixed(); i < layout.size(); i++) {
      double[] point = layout.point(i);
      Arrays.setAll(point, j -> box.reflect(j, point[j] + reach * step(j, random)));
      layout.set(i, point);
    }
  }

  private double[] hole(MutableDesign layout, RandomGenerator random) {
    double[][] sites = layout.rows();
    PointTree tree = new PointTree(sites);
    double[] widest = sites[0];
    double most = -1;
    for (double[] probe : draw(random).toArray()) {
      double square = PointTree.squaredDistance(probe, sites[tree.nearest(probe)]);
      if (square > most) {
        most = square;
        widest = probe;
      }
    }
    return widest;
  }

  @Override
  public Points restore(Points placed) {
    return coordinates.restore(placed);
  }
}
