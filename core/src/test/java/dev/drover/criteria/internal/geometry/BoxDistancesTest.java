package dev.drover.criteria.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.Points;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoxDistancesTest {
  @Test
  void meanDistancesInABoxAreTheKnownConstants() {
    double root = Math.sqrt(2);
    double log = Math.log(1 + root);
    BoxDistances square = new BoxDistances(Distribution.unitCube(2));
    assertThat(square.within()).isCloseTo((2 + root + 5 * log) / 15, within(square.error()));
    assertThat(square.from(Points.of(new double[][] {{0.5, 0.5}, {0, 1}})))
        .containsExactly(new double[] {(root + log) / 6, (root + log) / 3}, within(square.error()));
    BoxDistances cube = new BoxDistances(Distribution.unitCube(3));
    assertThat(cube.within())
        .as("Robbins' constant")
        .isCloseTo(0.661707182267176, within(cube.error()));
    BoxDistances sliver =
        new BoxDistances(
            Distribution.of(List.of(Marginal.uniform(2, 8), Marginal.uniform(0, 1e-60)))
                .unscaled());
    assertThat(sliver.within()).isCloseTo(2, within(sliver.error()));
  }
}
