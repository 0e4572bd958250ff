package dev.drover.optimize.internal.variance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import dev.drover.testing.Naive;
import org.junit.jupiter.api.Test;

class ErrorCovariancesTest {
  @Test
  void howMuchIsKeptChangesNoBit() {
    ProcessModel model = new ProcessModel(Kernel.matern32(0.2), Trend.CONSTANT, 1e-10);
    ConditionedModel equations = ConditionedModel.of(model, Naive.uniform(5, 2, 1)).orElseThrow();
    Points candidates = Naive.uniform(600, 2, 2);
    Points nodes = Naive.uniform(300, 2, 3);
    ErrorCovariances all = new ErrorCovariances(equations, candidates, nodes, 1e9);
    ErrorCovariances oneTile = new ErrorCovariances(equations, candidates, nodes, 1e6);
    for (int row : new int[] {7, 599, 300, 12}) {
      assertThat(oneTile.gains()).containsExactly(all.gains());
      all.observe(row);
      oneTile.observe(row);
    }
  }
}
