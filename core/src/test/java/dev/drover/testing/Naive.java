package dev.drover.testing;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;

/** Textbook formulas, written without the product's code, to test it against. */
public final class Naive {
  private static final GaussIntegratorFactory GAUSS = new GaussIntegratorFactory();

  private Naive() {}

  /** Returns the Matérn families and the Gaussian in every form, with the given length scales. */
  public static Stream<Kernel> kernels(double... lengthScales) {
    return EnumSet.range(Kernel.Family.MATERN12, Kernel.Family.GAUSSIAN).stream()
        .flatMap(
            family ->
                Stream.of(Kernel.Form.values()).map(form -> Kernel.of(family, form, lengthScales)));
  }

  public static double kernel(Kernel kernel, double[] x, double[] y) {
    double[] lengths = kernel.lengthScales();
    double product = 1;
    double[] squares = new double[3];
    for (int j = 0; j < x.length; j++) {
      double length = lengths[j % lengths.length];
      double r = Math.abs(x[j] - y[j]) / length;
      double fromX = Math.abs(x[j]) / length;
      double fromY = Math.abs(y[j]) / length;
      product *= value(kernel.factor(j), r, fromX, fromY);
      squares[0] += r * r;
      squares[1] += fromX * fromX;
      squares[2] += fromY * fromY;
    }
    return kernel.form() == Kernel.Form.PRODUCT
        ? product
        : value(kernel, Math.sqrt(squares[0]), Math.sqrt(squares[1]), Math.sqrt(squares[2]));
  }

  /** Takes the distance between two points, and that of each from the origin. */
  private static double value(Kernel kernel, double r, double x, double y) {
    double s = kernel.exponent().orElse(0);
    return switch (kernel.family()) {
      case MATERN12 -> Math.exp(-r);
      case MATERN32 -> (1 + Math.sqrt(3) * r) * Math.exp(-Math.sqrt(3) * r);
      case MATERN52 -> (1 + Math.sqrt(5) * r + 5 * r * r / 3) * Math.exp(-Math.sqrt(5) * r);
      case GAUSSIAN -> Math.exp(-r * r / 2);
      case CAUCHY -> 1 / (1 + r * r);
      case SHIFTED_RIESZ -> Math.pow(1 + r, -s);
      case RATIONAL_QUADRATIC -> Math.pow(1 + r * r / (2 * s), -s);
      case TRIANGULAR -> r < 1 ? 1 - r : 0;
      case RIESZ -> Math.pow(r, -s);
      case LOGARITHMIC -> -Math.log(r);
      case BROWNIAN -> Math.pow(x, s) + Math.pow(y, s) - Math.pow(r, s);
      case WENDLAND -> r < 1 ? Math.pow(1 - r, 4) * (1 + 4 * r) : 0;
    };
  }

  /** Returns the conditional kernel (2) of Pronzato and Rendas (2021), by a plain inverse. */
  public static ToDoubleBiFunction<double[], double[]> conditional(Kernel kernel, Points train) {
    double[][] rows = train.toArray();
    var inverse =
        new LUDecomposition(new Array2DRowRealMatrix(matrix((x, y) -> kernel(kernel, x, y), rows)))
            .getSolver()
            .getInverse();
    return (x, y) -> {
      double[] atX = Stream.of(rows).mapToDouble(row -> kernel(kernel, x, row)).toArray();
      double[] atY = Stream.of(rows).mapToDouble(row -> kernel(kernel, y, row)).toArray();
      return kernel(kernel, x, y) - dot(atX, inverse.operate(atY));
    };
  }

  public static double[][] matrix(ToDoubleBiFunction<double[], double[]> kernel, double[][] rows) {
    return Stream.of(rows)
        .map(x -> Stream.of(rows).mapToDouble(y -> kernel.applyAsDouble(x, y)).toArray())
        .toArray(double[][]::new);
  }

  public static double[] solve(double[][] matrix, double[] right) {
    return new LUDecomposition(new Array2DRowRealMatrix(matrix), 0)
        .getSolver()
        .solve(new ArrayRealVector(right))
        .toArray();
  }

  public static double dot(double[] x, double[] y) {
    return new ArrayRealVector(x).dotProduct(new ArrayRealVector(y));
  }

  /** Integrates over [0, 1] by Gauss–Legendre rules, in pieces that end at the given kinks. */
  public static double integrate(DoubleUnaryOperator function, double... kinks) {
    double[] ends = Arrays.copyOf(kinks, kinks.length + 2);
    ends[ends.length - 1] = 1;
    Arrays.sort(ends);
    double sum = 0;
    for (int i = 1; i < ends.length; i++) {
      if (ends[i] > ends[i - 1]) {
        sum += GAUSS.legendre(40, ends[i - 1], ends[i]).integrate(function::applyAsDouble);
      }
    }
    return sum;
  }

  public static Points uniform(int size, int dimension, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Points.Builder points = Points.builder(dimension);
    for (int i = 0; i < size; i++) {
      points.add(random.doubles(dimension).toArray());
    }
    return points.build();
  }
}
