package dev.drover.quadrature;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A known function of a point that is a product of functions of single inputs, such as a monomial.
 * That form lets {@link Integrals} integrate it one input at a time.
 *
 * <pre>{@code
 * ProductFunction wave = ProductFunction.of(0, Math::cos).times(ProductFunction.input(2));
 * }</pre>
 *
 * <p>Inputs are counted from 0 and are in the user's units. Instances are immutable.
 */
public final class ProductFunction {
  static final ProductFunction ONE = new ProductFunction(Map.of());

  private final Map<Integer, DoubleUnaryOperator> factors;

  private ProductFunction(Map<Integer, DoubleUnaryOperator> factors) {
    this.factors = Map.copyOf(factors);
  }

  /**
   * Returns a function of one input, which should be smooth but for a few kinks.
   *
   * @throws IllegalArgumentException if the input is negative
   */
  public static ProductFunction of(int input, DoubleUnaryOperator function) {
    if (input < 0) {
      throw new IllegalArgumentException("inputs are counted from 0, so there is none " + input);
    }
    return new ProductFunction(Map.of(input, function));
  }

  /** Returns the value of one input. */
  public static ProductFunction input(int input) {
    return of(input, x -> x);
  }

  /** Returns the value of each of so many inputs. */
  public static List<ProductFunction> inputs(int dimension) {
    return IntStream.range(0, dimension).mapToObj(ProductFunction::input).toList();
  }

  /** Returns the product of this function and another. */
  public ProductFunction times(ProductFunction other) {
    Map<Integer, DoubleUnaryOperator> both = new HashMap<>(factors);
    other.factors.forEach(
        (input, factor) ->
            both.merge(input, factor, (f, g) -> x -> f.applyAsDouble(x) * g.applyAsDouble(x)));
    return new ProductFunction(both);
  }

  /**
   * Returns the value at a point.
   *
   * @throws IllegalArgumentException if the point lacks an input, or the value is not finite
   */
  public double value(double[] point) {
    requireDimension(point.length);
    double product = 1;
    for (int j = 0; j < point.length; j++) {
      product *= factor(j, point[j]);
    }
    return product;
  }

  void requireDimension(int dimension) {
    int last = factors.keySet().stream().mapToInt(input -> input).max().orElse(0);
    if (last >= dimension) {
      throw new IllegalArgumentException(
          "a function uses input %s, but the inputs are 0 to %s".formatted(last, dimension - 1));
    }
  }

  boolean uses(int input) {
    return factors.containsKey(input);
  }

  double factor(int input, double x) {
    DoubleUnaryOperator factor = factors.get(input);
    double value = factor == null ? 1 : factor.applyAsDouble(x);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "a function must be finite, but is %s where input %s is %s".formatted(value, input, x));
    }
    return value;
  }
}
