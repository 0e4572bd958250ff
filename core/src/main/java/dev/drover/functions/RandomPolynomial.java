package dev.drover.functions;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.functions.internal.CubePolynomial;
import dev.drover.functions.internal.Monomials;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * A random test function on the unit cube, from Appendix C of Pronzato and Rendas (2021).
 *
 * <p>It is a sum (19) of products of Legendre polynomials with normal coefficients, taken after a
 * random mixing (20) of the inputs so that product kernels have no advantage. The settings are
 * those of Section 5.2: degree at most 7 in each input and 25 in all, a mixing halfway between the
 * identity and a random orthogonal matrix, and variances 1 / ((i + 1)² τⁱ) for degree i.
 */
public final class RandomPolynomial implements TestFunction {
  private static final int MAX_DEGREE = 7;
  private static final int MAX_TOTAL_DEGREE = 25;
  private static final double MIXING = 0.5;

  static {
    CubePolynomial.IN_FUNCTION.define(null, RandomPolynomial::expanded);
  }

  private final double[][] mixing;
  private final List<Term> terms;
  private final double[] coefficients;

  private RandomPolynomial(int dimension, int termCount, RandomGenerator random) {
    RealMatrix mixed =
        orthogonal(dimension, random)
            .scalarMultiply(MIXING)
            .add(MatrixUtils.createRealIdentityMatrix(dimension).scalarMultiply(1 - MIXING));
    double tau = mixed.getNormInfty();
    double[] variances = new double[MAX_DEGREE + 1];
    Arrays.setAll(variances, i -> 1 / ((i + 1) * (i + 1) * StrictMath.pow(tau, i)));
    mixing = mixed.getData();
    terms = Term.largest(termCount, dimension, variances, MAX_TOTAL_DEGREE);
    coefficients = new double[terms.size()];
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] = random.nextGaussian() * Math.sqrt(terms.get(k).variance());
    }
  }

  /**
   * Draws a polynomial from the {@code termCount} terms of largest variance, and all that tie with
   * the last of them. The paper takes half the training size.
   */
  public static RandomPolynomial of(int dimension, int termCount, long seed) {
    if (dimension < 2 || termCount < 1) {
      throw new IllegalArgumentException(
          "a random polynomial needs at least 2 inputs and 1 term, not %s and %s"
              .formatted(dimension, termCount));
    }
    return new RandomPolynomial(dimension, termCount, Seeds.generator(seed));
  }

  /** Draws uniformly from the orthogonal group, as a product of reflections of growing size. */
  static RealMatrix orthogonal(int dimension, RandomGenerator random) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(dimension);
    matrix.setEntry(dimension - 1, dimension - 1, random.nextBoolean() ? 1 : -1);
    for (int first = dimension - 2; first >= 0; first--) {
      RealVector target = MatrixUtils.createRealVector(dimension);
      for (int i = first; i < dimension; i++) {
        target.setEntry(i, random.nextGaussian());
      }
      RealVector normal = target.unitVector();
      normal.addToEntry(first, -1);
      normal.unitize();
      matrix = matrix.subtract(normal.mapMultiply(2).outerProduct(matrix.preMultiply(normal)));
    }
    return matrix;
  }

  /** Returns the number of inputs. */
  public int dimension() {
    return mixing.length;
  }

  @Override
  public double[] values(Points points) {
    Checks.requireDimension(points, dimension(), "the points");
    int[] highest = new int[dimension()];
    Arrays.setAll(highest, j -> terms.stream().mapToInt(t -> t.degrees()[j]).max().orElseThrow());
    double[][][] legendre = new double[dimension()][][];
    Arrays.setAll(legendre, j -> new double[Math.max(highest[j], 1) + 1][STRIP]);
    double[] scratch = new double[STRIP];
    return Tiles.of(points)
        .evaluate(
            (tile, count, out) -> {
              for (int j = 0; j < dimension(); j++) {
                fillLegendre(mixing[j], tile, count, legendre[j]);
              }
              Arrays.fill(out, 0);
              for (int k = 0; k < coefficients.length; k++) {
                addTerm(k, legendre, count, out, scratch);
              }
            });
  }

  /** Writes the Legendre polynomials, by degree, of one mixed input mapped to [−1, 1]. */
  private static void fillLegendre(double[] mix, double[][] tile, int count, double[][] out) {
    Loops loops = Loops.get();
    Arrays.fill(out[0], 1);
    Arrays.fill(out[1], -Vectors.sum(mix));
    loops.addCombination(2, mix, 0, tile, 0, mix.length, count, out[1]);
    for (int i = 1; i + 1 < out.length; i++) {
      loops.multiply(out[1], out[i], count, out[i + 1]);
      loops.linear(
          (2 * i + 1.0) / (i + 1), out[i + 1], -i / (i + 1.0), out[i - 1], count, out[i + 1]);
    }
  }

  private void addTerm(int k, double[][][] legendre, int count, double[] sum, double[] scratch) {
    int[] degrees = terms.get(k).degrees();
    double[] ones = legendre[0][0];
    double[] product = ones;
    double squaredNorm = 1;
    for (int j = 0; j < degrees.length; j++) {
      if (degrees[j] > 0) {
        double[] factor = legendre[j][degrees[j]];
        if (product != ones) {
          Loops.get().multiply(product, factor, count, scratch);
        }
        product = product == ones ? factor : scratch;
        squaredNorm *= 2 * degrees[j] + 1;
      }
    }
    Loops.get().linear(coefficients[k] * Math.sqrt(squaredNorm), product, 1, sum, count, sum);
  }

  /** Multiplies each term out, by the same recurrence of the Legendre polynomials. */
  private Optional<CubePolynomial> expanded() {
    int degree =
        terms.stream().mapToInt(term -> Arrays.stream(term.degrees()).sum()).max().orElseThrow();
    if (CombinatoricsUtils.binomialCoefficientDouble(dimension() + degree, degree)
        > CubePolynomial.MAX_MONOMIALS) {
      return Optional.empty();
    }
    Monomials monomials = new Monomials(dimension(), degree);
    double[] sum = new double[monomials.count()];
    for (int k = 0; k < coefficients.length; k++) {
      int[] degrees = terms.get(k).degrees();
      double[] product = new double[sum.length];
      product[0] = coefficients[k];
      double squaredNorm = 1;
      for (int j = 0; j < degrees.length; j++) {
        double[] previous = product;
        for (int i = 0; i < degrees[j]; i++) {
          double[] next =
              Vectors.linear(
                  (2 * i + 1.0) / (i + 1),
                  monomials.timesLinear(product, mixing[j]),
                  -i / (i + 1.0),
                  previous);
          previous = product;
          product = next;
        }
        squaredNorm *= 2 * degrees[j] + 1;
      }
      Matrices.addScaled(Math.sqrt(squaredNorm), product, sum);
    }
    return Optional.of(new CubePolynomial(monomials, degree, sum));
  }

  double[][] mixing() {
    return mixing;
  }

  List<Term> terms() {
    return terms;
  }

  double[] coefficients() {
    return coefficients;
  }
}
