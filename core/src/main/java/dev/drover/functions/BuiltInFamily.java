package dev.drover.functions;

import static dev.drover.functions.Dimensions.atLeast;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.internal.Checks;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** A family that comes with Drover, which checks the dimension of all that it is given. */
record BuiltInFamily(
    String name, Dimensions dimensions, IntFunction<Distribution> inputs, Source source)
    implements FunctionFamily {
  /** Half the training size of Figure 8 in Pronzato and Rendas (2021), as there. */
  private static final int POLYNOMIAL_TERMS = 50;

  static final List<FunctionFamily> ALL =
      List.of(
          random("polynomial", 2, (d, seed) -> RandomPolynomial.of(d, POLYNOMIAL_TERMS, seed)),
          random("gaussian-process-rough", 1, (d, seed) -> new MaternDraw(0.5, d, seed)),
          random("gaussian-process-smooth", 1, (d, seed) -> new MaternDraw(2.5, d, seed)),
          random("two-active-inputs", 3, MaternDraw::ofTwoInputs),
          genz("genz-oscillatory", Genz.Shape.OSCILLATORY),
          genz("genz-product-peak", Genz.Shape.PRODUCT_PEAK),
          genz("genz-corner-peak", Genz.Shape.CORNER_PEAK),
          genz("genz-gaussian-peak", Genz.Shape.GAUSSIAN_PEAK),
          genz("genz-kinked", Genz.Shape.KINKED),
          genz("genz-discontinuous", Genz.Shape.DISCONTINUOUS),
          onCube("fekhari-1", Dimensions.exactly(2), Formulas::fekhari1),
          fixed("fekhari-2", Collections.nCopies(2, Marginal.normal(0, 1)), Formulas::fekhari2),
          onCube("g-sobol", atLeast(1), Formulas::sobolG),
          onCube("friedman", atLeast(5), Formulas::friedman),
          onCube("franke", Dimensions.exactly(2), Formulas::franke),
          onCube("hartmann-3", Dimensions.exactly(3), Formulas::hartmann3),
          onCube("hartmann-6", Dimensions.exactly(6), Formulas::hartmann6),
          fixed("branin", Formulas.BRANIN_INPUTS, Formulas::branin),
          fixed("ishigami", Formulas.ISHIGAMI_INPUTS, Formulas::ishigami),
          fixed("otl-circuit", Devices.CIRCUIT_INPUTS, Devices::circuit),
          fixed("piston", Devices.PISTON_INPUTS, Devices::piston),
          fixed("borehole", Devices.BOREHOLE_INPUTS, Devices::borehole),
          fixed("robot-arm", Devices.ARM_INPUTS, Devices::arm),
          fixed("wing-weight", Devices.WING_INPUTS, Devices::wing),
          fixed("flood", Structures.FLOOD_INPUTS, Structures::flood),
          fixed("cantilever", Structures.CANTILEVER_INPUTS, Structures::cantilever),
          fixed("short-column", Structures.COLUMN_INPUTS, Structures::column),
          fixed("oscillator", Structures.OSCILLATOR_INPUTS, Structures::oscillator),
          onNormals("normal-quadratic", NormalInputs::quadratic),
          onNormals("normal-exponential", NormalInputs::exponential));

  /** Draws a function of a dimension that has been checked. */
  interface Source {
    TestFunction draw(int dimension, long seed);
  }

  private static FunctionFamily random(String name, int leastDimension, Source source) {
    return new BuiltInFamily(name, atLeast(leastDimension), Distribution::unitCube, source);
  }

  private static FunctionFamily onNormals(String name, Source source) {
    return new BuiltInFamily(name, atLeast(1), NormalInputs::distribution, source);
  }

  private static FunctionFamily genz(String name, Genz.Shape shape) {
    return random(name, 1, (d, seed) -> TestFunction.of(Genz.draw(shape, d, seed)::value));
  }

  private static FunctionFamily onCube(
      String name, Dimensions dimensions, ToDoubleFunction<double[]> formula) {
    return new BuiltInFamily(
        name, dimensions, Distribution::unitCube, (d, seed) -> TestFunction.of(formula));
  }

  private static FunctionFamily fixed(
      String name, List<Marginal> inputs, ToDoubleFunction<double[]> formula) {
    return new BuiltInFamily(
        name,
        Dimensions.exactly(inputs.size()),
        d -> Distribution.of(inputs),
        (d, seed) -> TestFunction.of(formula));
  }

  @Override
  public Distribution distribution(int dimension) {
    return inputs.apply(checked(dimension));
  }

  @Override
  public TestFunction draw(int dimension, long seed) {
    TestFunction function = source.draw(checked(dimension), seed);
    return points -> {
      Checks.requireDimension(points, dimension, "the points");
      return function.values(points);
    };
  }

  private int checked(int dimension) {
    if (!dimensions.contains(dimension)) {
      throw new IllegalArgumentException(
          "%s has %s inputs, not %s".formatted(name, dimensions, dimension));
    }
    return dimension;
  }

  @Override
  public String toString() {
    return name;
  }
}
