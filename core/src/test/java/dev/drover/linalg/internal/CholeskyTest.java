package dev.drover.linalg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.NumericalException;
import dev.drover.kernel.Kernel;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
  private static double[][] matrix(int order) {
    return Naive.matrix(
        (x, y) -> Naive.kernel(Kernel.matern12(0.4), x, y), Naive.uniform(order, 3, 1).toArray());
  }

  @Test
  void solvesAndInvertsLikeAnLuDecompositionAcrossSeveralTiles() {
    int order = 300;
    double[][] matrix = matrix(order);
    double[] right = Naive.uniform(1, order, 2).row(0);
    RealMatrix inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(matrix));

    Cholesky factor =
        Cholesky.of(Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray(), order);
    double[][] strips = new double[order][Loops.STRIP];
    IntStream.range(0, order).forEach(i -> strips[i][0] = right[i]);
    factor.forward(strips, 0, 1);
    factor.backward(strips, 1);

    assertThat(factor.jitter()).isZero();
    assertThat(factor.solve(right)).containsExactly(inverse.operate(right), within(1e-10));
    assertThat(Arrays.stream(strips).mapToDouble(strip -> strip[0]).toArray())
        .containsExactly(inverse.operate(right), within(1e-10));
    assertThat(factor.inverseDiagonal())
        .containsExactly(
            IntStream.range(0, order).mapToDouble(i -> inverse.getEntry(i, i)).toArray(),
            within(1e-10));
  }

  /** The orders lie on both sides of a block, a panel and a strip. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 8, 63, 64, 70, 256, 257, 262})
  void theInverseTimesTheMatrixIsTheIdentity(int order) {
    double[][] matrix = matrix(order);
    Cholesky factor = Cholesky.of(Matrices.flatten(matrix), order);
    double[][] inverse = factor.inverse();

    assertThat(
            MatrixUtils.createRealMatrix(matrix)
                .multiply(MatrixUtils.createRealMatrix(inverse))
                .subtract(MatrixUtils.createRealIdentityMatrix(order))
                .getNormInfty())
        .isLessThan(1e-10);
    assertThat(factor.inverseDiagonal())
        .containsExactly(
            IntStream.range(0, order).mapToDouble(i -> inverse[i][i]).toArray(), within(1e-10));
  }

  @Test
  void anIndefiniteMatrixWiderThanAStripIsNoticed() {
    double[][] matrix = matrix(300);
    matrix[280][290] = 1.5;
    matrix[290][280] = 1.5;

    assertThat(
            Cholesky.attempt(
                Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray(), 300, 0))
        .isEmpty();
  }

  @Test
  void aSingularMatrixGetsASmallReportedJitter() {
    Cholesky factor = Cholesky.of(new double[] {1, 1, 1, 1}, 2);

    assertThat(factor.jitter()).isEqualTo(1e-14);
    assertThat(Vectors.sum(factor.solve(new double[] {3, 3}))).isCloseTo(3, within(1e-12));
  }

  @Test
  void anIndefiniteOrNaNMatrixIsRefused() {
    for (double entry : new double[] {1.001, Double.NaN}) {
      assertThatThrownBy(() -> Cholesky.of(new double[] {1, entry, entry, 1}, 2))
          .isInstanceOf(NumericalException.class)
          .hasMessageContaining("not positive definite");
      assertThatThrownBy(
              () -> GrowingCholesky.EMPTY.with(new double[] {1}).with(new double[] {entry, 1}))
          .isInstanceOf(NumericalException.class)
          .hasMessageContaining("singular");
    }
  }

  @Test
  void growingByOneRowSolvesTheWholeSystem() {
    double[][] matrix = matrix(40);
    double[] right = Naive.uniform(1, 40, 2).row(0);
    GrowingCholesky factor = GrowingCholesky.EMPTY;
    double[] forward = new double[0];
    for (int i = 0; i < right.length; i++) {
      factor = factor.with(Arrays.copyOf(matrix[i], i + 1));
      forward = factor.extendForward(forward, right[i]);
    }

    assertThat(factor.backward(forward)).containsExactly(Naive.solve(matrix, right), within(1e-11));
    assertThat(factor.jitter()).isZero();
  }
}
