package dev.drover.split.internal;

import dev.drover.internal.Wrapping;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.split.EnergyDistance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * Computes the energy distance between a test set and its table.
 *
 * <p>All pairs of a large table would take longer than the split, and a sample of pairs has far
 * more noise than there is distance to measure. But a length is a fixed multiple of its mean
 * projection on a random line, and so is the energy distance. On a line it is 2 ∫ (F − G)² for the
 * two distribution functions, which a sort gives exactly, with every row counted.
 */
public final class EnergyEstimate {
  private static final int MAX_PAIRED_ROWS = 1 << 15;

  /** The number of lines. */
  public static final int LINES = 32;

  private final Space space;
  private final BitSet test;

  /** The figures of an {@code EnergyDistance}. */
  public record Figures(double value, double random, boolean isExact, double standardError) {
    /** Defined by {@link EnergyDistance}. */
    public static final Wrapping<EnergyDistance, Figures> IN_DISTANCE =
        new Wrapping<>(EnergyDistance.class);

    /** Returns the estimate from the means on all lines, for so many test rows of so many. */
    public static Figures ofLines(List<Means> lines, int drawn, int rows) {
      double[] energies = lines.stream().mapToDouble(Means::energy).toArray();
      double distance = Vectors.mean(lines.stream().mapToDouble(Means::distance).toArray());
      return new Figures(
          Vectors.mean(energies),
          ofRandomSplit(distance, drawn, rows),
          false,
          Math.sqrt(Vectors.variance(energies) / (LINES - 1)));
    }

    /** Returns them as users hold them. */
    public EnergyDistance published() {
      return IN_DISTANCE.wrap(this);
    }
  }

  /** The energy distance, and the mean distance between two rows. */
  public record Means(double energy, double distance) {}

  EnergyEstimate(Space space, BitSet test) {
    this.space = space;
    this.test = test;
  }

  /** Returns the exact figures where they are quick to compute, and otherwise estimates. */
  public static Figures of(Space space, BitSet test) {
    EnergyEstimate energy = new EnergyEstimate(space, test);
    if (space.dimension() <= 1) {
      return energy.exactly(energy.along(Vectors.filled(space.dimension(), 1)));
    }
    return space.size() <= MAX_PAIRED_ROWS ? energy.fromPairs() : energy.fromLines();
  }

  Figures fromPairs() {
    Points all = space.points(MathArrays.natural(space.size()));
    Points tested = all.rows(test.stream().toArray());
    double[] toAll = meanDistances(all, all);
    double across = Vectors.mean(test.stream().mapToDouble(row -> toAll[row]).toArray());
    double within = Vectors.mean(meanDistances(tested, tested));
    double overall = Vectors.mean(toAll);
    return exactly(new Means(Math.max(0, 2 * across - within - overall), overall));
  }

  private static double[] meanDistances(Points from, Points to) {
    RowDistances distances = new RowDistances(from);
    double[][] targets = to.toArray();
    return IntStream.range(0, Tiles.of(from).tileCount())
        .parallel()
        .mapToObj(
            tile -> Arrays.copyOf(distances.meanTo(targets, tile), Tiles.of(from).count(tile)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  Figures fromLines() {
    return Figures.ofLines(
        IntStream.range(0, LINES)
            .parallel()
            .mapToObj(line -> along(direction(line, space.dimension())))
            .toList(),
        test.cardinality(),
        space.size());
  }

  /** Returns a random direction, so long that projections on it keep lengths on average. */
  public static double[] direction(int line, int dimension) {
    RandomGenerator random = Seeds.generator(Seeds.derive(Seeds.derive(0, "lines"), line));

    double[] normal = DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
    double length = Math.sqrt(Math.PI) * GammaRatio.value((dimension + 1) / 2.0, dimension / 2.0);
    return Vectors.scaled(length / Vectors.norm(normal), normal);
  }

  private Means along(double[] direction) {
    double[] all = new double[space.size()];
    for (int j = 0; j < direction.length; j++) {
      Coordinate axis = space.axes().get(j);
      for (int row = 0; row < all.length; row++) {
        all[row] += direction[j] * axis.at(row);
      }
    }
    double[] tested = test.stream().mapToDouble(row -> all[row]).toArray();
    Arrays.sort(all);
    Arrays.sort(tested);
    double energy = 0;
    double distance = 0;
    int passed = 0;
    for (int i = 1; i < all.length; i++) {
      while (passed < tested.length && tested[passed] <= all[i - 1]) {
        passed++;
      }
      double share = (double) i / all.length;
      double excess = (double) passed / tested.length - share;
      energy += 2 * excess * excess * (all[i] - all[i - 1]);
      distance += 2 * share * (1 - share) * (all[i] - all[i - 1]);
    }
    return new Means(energy, distance);
  }

  private Figures exactly(Means means) {
    return new Figures(
        means.energy, ofRandomSplit(means.distance, test.cardinality(), space.size()), true, 0);
  }

  /** The mean energy distance of m rows drawn from n without replacement. */
  private static double ofRandomSplit(double meanDistance, double drawn, double rows) {
    return meanDistance * (rows - drawn) / (drawn * (rows - 1));
  }
}
