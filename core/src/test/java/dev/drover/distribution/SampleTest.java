package dev.drover.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleTest {
  private static final Kernel KERNEL = Kernel.matern32(0.8, 30);

  /** Returns rows on a noisy parabola, sorted so that no prefix of them is representative. */
  private static Points dependent(int size) {
    Random random = new Random(1);
    Points.Builder rows = Points.builder(2);
    for (double x : random.doubles(size, -2, 2).sorted().toArray()) {
      rows.add(x, 500 + 40 * x * x + 10 * random.nextGaussian());
    }
    return rows.build();
  }

  private static double meanKernel(Points rows, double[] point) {
    return Arrays.stream(rows.toArray()).mapToDouble(row -> KERNEL.value(row, point)).sum()
        / rows.size();
  }

  @Test
  void scalesAreRootTwelveDeviationsOrOneForAConstant() {
    Distribution sample =
        Distribution.ofSample(
            Points.of(new double[][] {{1, 0.1, 1e15, -1e200}, {3, 0.1, 1e15 + 4, 1e200}}));
    double root = Math.sqrt(12);
    assertThat(sample.scales()).containsExactly(root, 1, 2 * root, 1e200 * root);
    assertThat(sample.unscaled().scales()).containsOnly(1);
  }

  @Test
  void aSmallSampleGivesExactMeansInWhichRepeatsCount() {
    Points rows = dependent(60).concat(dependent(60).range(0, 15));
    Distribution sample = Distribution.ofSample(rows);
    double[] outside = {2.5, 700};
    assertThat(sample.potential(KERNEL, Points.of(outside))[0])
        .isCloseTo(meanKernel(rows, outside), within(1e-15));
    assertThat(sample.energy(KERNEL))
        .isCloseTo(
            Arrays.stream(rows.toArray()).mapToDouble(row -> meanKernel(rows, row)).sum() / 75,
            within(1e-15));
  }

  @Test
  void theNodesAreEachRowOnceAndThenRepeat() {
    Points rows = dependent(301);
    Distribution sample = Distribution.ofSample(rows);
    assertThat(Nodes.count(sample)).hasValue(301);
    assertThat(Nodes.count(Distribution.unitCube(2))).isEmpty();
    assertThat(Arrays.asList(Nodes.atMost(sample, 4096).toArray()))
        .containsExactlyInAnyOrder(rows.toArray());
    assertThat(Nodes.of(sample).range(301, 5)).isEqualTo(Nodes.of(sample).first(5));
  }

  @Test
  void aPrefixIsFarCloserToTheSampleThanRandomRowsAre() {
    Distribution sample = Distribution.ofSample(dependent(3001));
    double energy = sample.energy(KERNEL);
    for (int size : new int[] {64, 100, 256, 700}) {
      Points prefix = sample.sequence(size).first(size);
      double squaredMmd =
          energy
              - 2 * Arrays.stream(sample.potential(KERNEL, prefix)).sum() / size
              + Distribution.ofSample(prefix).energy(KERNEL);
      double ofRandomRows = (1 - energy) * (1.0 / size - 1.0 / 3001);
      assertThat(squaredMmd).isLessThan(ofRandomRows / 4);
    }
  }

  @Test
  void aLargeSampleIsAveragedOverRepresentativeRows() {
    Points rows = dependent(50_000);
    double[] point = {1, 540};
    assertThat(Distribution.ofSample(rows).potential(KERNEL, Points.of(point))[0])
        .isCloseTo(meanKernel(rows, point), within(2e-4));
  }

  @Test
  void refusesNoRows() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Distribution.ofSample(Points.empty(2)))
        .withMessageContaining("at least one row");
  }
}
