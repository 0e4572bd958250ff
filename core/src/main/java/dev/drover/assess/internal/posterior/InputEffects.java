package dev.drover.assess.internal.posterior;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Distributions;
import dev.drover.internal.Lazy;
import dev.drover.kriging.internal.EmulatorPrior;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How far an emulator's prediction depends on its inputs. The emulator is conditioned when it is
 * first asked.
 */
public final class InputEffects {
  private static final int NODES = 1 << 10;

  private final int[] active;
  private final Distribution distribution;

  private final Lazy<Function<Points, double[]>> mean;

  /** The nodes of the means, and the predictions there. */
  private final Lazy<Observations> unchanged;

  /** Takes a process in the active inputs, and runs and nodes in all. */
  InputEffects(
      EmulatorPrior prior,
      Observations runs,
      int[] active,
      Distribution distribution,
      Points nodes) {

    this.active = active;
    this.distribution = distribution;
    this.mean =
        new Lazy<>(() -> prior.mean(runs.atMost(PredictionPoints.MAX_WHOLE).inputs(active)));
    this.unchanged =
        new Lazy<>(() -> predicted(nodes.rows(Observations.shuffled(nodes.size(), NODES))));
  }

  /** Returns whether the emulator reads an input. */
  public boolean isActive(int input) {
    return Arrays.binarySearch(active, input) >= 0;
  }

  /**
   * Returns half the mean squared change of the prediction when some inputs take the values of
   * another node. For independent inputs that is their total effect, by the formula of Jansen
   * (1999).
   */
  public double total(int[] inputs) {
    Set<Integer> changed = Arrays.stream(inputs).boxed().collect(Collectors.toSet());
    if (Arrays.stream(inputs).noneMatch(this::isActive)) {
      return 0;
    }
    Points own = unchanged.get().points();
    Points next = own.rows(IntStream.range(0, own.size()).map(i -> (i + 1) % own.size()).toArray());
    Points mixed =
        Tiles.ofColumns(
            IntStream.range(0, own.dimension())
                .mapToObj(j -> Tiles.of(changed.contains(j) ? next : own).column(j))
                .toArray(double[][]::new));
    // Beyond a region, the emulator only extrapolates.
    int[] kept =
        Distributions.region(distribution)
            .map(region -> region.rowsOf(mixed, 0))
            .orElseGet(() -> IntStream.range(0, own.size()).toArray());
    return kept.length == 0
        ? 0
        : Vectors.meanSquare(
                Vectors.difference(
                    predicted(mixed.rows(kept)).values(), unchanged.get().rows(kept).values()))
            / 2;
  }

  private Observations predicted(Points points) {
    return new Observations(points, mean.get().apply(Coordinates.select(points, active)));
  }
}
