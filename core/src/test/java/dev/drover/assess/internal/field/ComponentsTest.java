package dev.drover.assess.internal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class ComponentsTest {
  private static final double[] PULSE = Arrays.copyOf(new double[] {1, 1.03, 1.06}, 16);

  /** Returns multiples of the pulse, of which most are zero. */
  private static Curves pulses(int count, RandomGenerator random) {
    return new Curves(
        DoubleStream.generate(() -> random.nextDouble() < 0.7 ? 0 : 1 + random.nextDouble())
            .limit(count)
            .flatMap(size -> Arrays.stream(Vectors.scaled(size, PULSE)))
            .toArray(),
        PULSE.length);
  }

  @Test
  void curvesOfOneShapeHaveThatShapeAsTheirOnlyComponent() {
    for (int seed = 0; seed < 100; seed++) {
      RandomGenerator random = Seeds.generator(seed);
      double[][] basis =
          Components.of(pulses(70, random), pulses(50, random), pulses(20, random)).basis();

      assertThat(basis.length).as("seed %s", seed).isOne();
      assertThat(Arrays.stream(basis[0]).map(Math::abs).toArray())
          .containsExactly(
              Vectors.scaled(1 / Math.sqrt(Vectors.meanSquare(PULSE)), PULSE), within(1e-12));
    }
  }
}
