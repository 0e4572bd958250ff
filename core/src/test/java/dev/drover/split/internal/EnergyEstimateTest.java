package dev.drover.split.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyEstimateTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8, 21})
  void projectionsAgreeWithAllPairs(int dimension) {
    Random random = new Random(dimension);
    List<Coordinate> axes =
        Stream.generate(() -> new NumericColumn(random.doubles(3000).map(x -> x * x).toArray()))
            .limit(dimension)
            .flatMap(column -> column.axes().stream())
            .toList();
    BitSet test = new BitSet();
    test.set(0, 600);
    EnergyEstimate energy = new EnergyEstimate(new Space(3000, axes), test);
    EnergyEstimate.Figures exact = energy.fromPairs();
    EnergyEstimate.Figures estimate = energy.fromLines();
    assertThat(estimate.isExact()).isFalse();
    assertThat(estimate.standardError()).isStrictlyBetween(0.0, 0.2 * exact.value());
    assertThat(estimate.value()).isCloseTo(exact.value(), within(3 * estimate.standardError()));
    assertThat(estimate.random()).isCloseTo(exact.random(), withinPercentage(1));
  }
}
