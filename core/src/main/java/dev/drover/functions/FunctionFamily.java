package dev.drover.functions;

import dev.drover.distribution.Distribution;
import dev.drover.functions.internal.Catalogue;
import java.util.List;

/**
 * A named source of test functions, with the distribution of their inputs. A family is either one
 * formula, such as {@code borehole}, or random, such as {@code genz-oscillatory}.
 *
 * <pre>{@code
 * FunctionFamily family = FunctionFamily.named("genz-kinked");
 * Points train = family.distribution(4).sequence(seed).first(100);
 * double[] responses = family.draw(4, seed).values(train);
 * }</pre>
 *
 * <p>To add your own, implement this interface in a public class with a public constructor without
 * arguments, and name that class in {@code META-INF/services/dev.drover.functions.FunctionFamily}.
 */
public interface FunctionFamily {
  /** Returns the name in configuration files: lower-case letters, digits and hyphens. */
  String name();

  /** Returns the numbers of inputs that the functions can have. */
  Dimensions dimensions();

  /** Returns the distribution of the inputs in an allowed dimension: by default the unit cube. */
  default Distribution distribution(int dimension) {
    return Distribution.unitCube(dimension);
  }

  /** Returns a function of an allowed dimension. The same seed gives the same function. */
  TestFunction draw(int dimension, long seed);

  /**
   * Returns the built-in families, and then those that {@link java.util.ServiceLoader} finds.
   *
   * @throws IllegalArgumentException if one cannot be loaded, or its name is malformed or taken
   */
  static List<FunctionFamily> all() {
    return catalogue().all();
  }

  /**
   * Returns one of {@link #all}.
   *
   * @throws IllegalArgumentException if none has that name
   */
  static FunctionFamily named(String name) {
    return catalogue().named(name);
  }

  private static Catalogue<FunctionFamily> catalogue() {
    return new Catalogue<>(FunctionFamily.class, FunctionFamily::name, BuiltInFamily.ALL);
  }
}
