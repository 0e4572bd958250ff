package dev.drover.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.testing.Naive;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.polynomials.PolynomialsUtils;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomPolynomialTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10})
  void equalsTheSumOfItsTerms(int dimension) {
    RandomPolynomial polynomial = RandomPolynomial.of(dimension, 50, 8);
    Points points = Naive.uniform(300, dimension, 1);

    double[] values = polynomial.values(points);

    for (int i = 0; i < points.size(); i += 13) {
      double[] centred = MatrixUtils.createRealVector(points.row(i)).mapSubtract(0.5).toArray();
      double[] mixed = MatrixUtils.createRealMatrix(polynomial.mixing()).operate(centred);
      double sum = 0;
      for (int k = 0; k < polynomial.terms().size(); k++) {
        double term = polynomial.coefficients()[k];
        for (int j = 0; j < dimension; j++) {
          int degree = polynomial.terms().get(k).degrees()[j];
          term *=
              Math.sqrt(2 * degree + 1)
                  * PolynomialsUtils.createLegendrePolynomial(degree).value(2 * mixed[j]);
        }
        sum += term;
      }
      assertThat(values[i]).isCloseTo(sum, within(1e-11));
    }
  }

  @Test
  void keepsTheLargestTermsAndAllThatTieWithTheLast() {
    double[] variances =
        IntStream.range(0, 8)
            .mapToDouble(i -> 1 / (Math.pow(i + 1, 2) * Math.pow(1.3, i)))
            .toArray();
    List<Double> all =
        IntStream.range(0, 512)
            .filter(code -> code % 8 + code / 8 % 8 + code / 64 <= 6)
            .mapToObj(code -> variances[code % 8] * variances[code / 8 % 8] * variances[code / 64])
            .sorted(Comparator.reverseOrder())
            .toList();
    long expected = all.stream().filter(variance -> variance > all.get(49) * (1 - 1e-9)).count();

    List<Term> terms = Term.largest(50, 3, variances, 6);

    assertThat(expected).isGreaterThan(50);
    assertThat(terms.stream().map(Term::variance))
        .containsExactlyElementsOf(all.subList(0, (int) expected));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void orthogonalMatricesHaveTheMomentsOfTheUniformLaw(int dimension) {
    RandomGenerator random = Seeds.generator(1);
    int draws = 4000;
    double trace = 0;
    double squaredTrace = 0;
    for (int i = 0; i < draws; i++) {
      RealMatrix matrix = RandomPolynomial.orthogonal(dimension, random);
      assertThat(
              matrix
                  .multiplyTransposed(matrix)
                  .subtract(MatrixUtils.createRealIdentityMatrix(dimension))
                  .getNormInfty())
          .isLessThan(1e-13);
      trace += matrix.getTrace() / draws;
      squaredTrace += Math.pow(matrix.getTrace(), 2) / draws;
    }

    // Four standard errors: the trace has variance 1, and its square variance 2.
    assertThat(trace).isCloseTo(0, within(4 / Math.sqrt(draws)));
    assertThat(squaredTrace).isCloseTo(1, within(4 * Math.sqrt(2.0 / draws)));
  }
}
