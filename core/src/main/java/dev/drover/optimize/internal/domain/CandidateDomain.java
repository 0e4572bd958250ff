package dev.drover.optimize.internal.domain;

import dev.drover.optimize.internal.local.Moves;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.Tracker;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import dev.drover.select.internal.FreeRows;
import java.util.Arrays;
import java.util.BitSet;
import org.hipparchus.random.RandomGenerator;

/** The designs made of distinct candidates, none of which equals a fixed point. */
public final class CandidateDomain implements Domain {
  private static final long serialVersionUID = 1L;

  /** An exchange reaches from two strides down to this many halvings of that. */
  private static final int OCTAVES = 7;

  private static final int LEAVES = 2;

  private final CoordinateMap coordinates;
  private final int size;
  private final double[] strides;
  private final Points candidates;
  private final double[][] placed;
  private final PointTree tree;

  public CandidateDomain(
      CoordinateMap coordinates, int size, double[] strides, Points offered, Points train) {
    Points all = coordinates.place(offered);
    int[] free = FreeRows.of(all, coordinates.place(train), size);
    this.coordinates = coordinates;
    this.size = size;
    this.strides = strides;
    candidates = offered.rows(free);
    placed = all.rows(free).toArray();
    tree = new PointTree(placed);
  }

  public int count() {
    return placed.length;
  }

  @Override
  public Points draw(RandomGenerator random) {
    return admit(
        coordinates.place(coordinates.distribution().sequence(random.nextLong()).first(size)));
  }

  @Override
  public Points admit(Points points) {
    return Points.of(
        Arrays.stream(nearest(points)).mapToObj(row -> placed[row]).toArray(double[][]::new));
  }

  @Override
  public Points restore(Points points) {
    return candidates.rows(nearest(points));
  }

  /** Gives each point in turn the nearest candidate that is left. */
  private int[] nearest(Points points) {
    BitSet taken = new BitSet();
    int[] rows = new int[points.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = tree.near(points.row(i), Integer.MAX_VALUE, row -> !taken.get(row));
      taken.set(rows[i]);
    }
    return rows;
  }

  @Override
  public Moves moves(MutableDesign layout) {
    return new Exchanges(layout);
  }

  /** Exchanges of a point for a candidate, mostly for one nearby. */
  private final class Exchanges implements Moves {
    private final int fixed;
    private final int[] chosen;
    private final BitSet taken = new BitSet();
    private final double[] target = new double[strides.length];
    private int slot;
    private int offered;

    Exchanges(MutableDesign layout) {
      fixed = layout.fixed();
      chosen = nearest(layout.points(fixed));
      Arrays.stream(chosen).forEach(taken::set);
    }

    @Override
    public double propose(Tracker tracker, RandomGenerator random) {
      slot = random.nextInt(size);
      int octave = random.nextInt(OCTAVES + 1);
      double[] from = placed[octave < OCTAVES ? chosen[slot] : random.nextInt(placed.length)];
      double reach = Math.scalb(4.0, -octave);
      for (int j = 0; j < target.length; j++) {
        target[j] = from[j] + reach * strides[j] * (random.nextFloat() - 0.5);
      }
      offered = tree.near(target, LEAVES, row -> !taken.get(row));
      return offered < 0
          ? Double.POSITIVE_INFINITY
          : tracker.tryMove(fixed + slot, placed[offered]);
    }

    @Override
    public void accepted() {
      taken.clear(chosen[slot]);
      taken.set(offered);
      chosen[slot] = offered;
    }
  }
}
