package dev.drover.cli.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.study.internal.KernelChoice;
import dev.drover.study.internal.Names;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a kernel. */
public final class KernelOptions {
  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description =
          "${COMPLETION-CANDIDATES}; or one for each input, with commas. Default: matern32.",
      completionCandidates = Choices.Kernels.class)
  String families = "matern32";

  @Option(
      names = "--exponent",
      paramLabel = "S",
      split = ",",
      description = "The exponent of a kernel that has one. Default: 1, but 0.5 for riesz.")
  double @Nullable [] exponents;

  @Option(names = "--form", paramLabel = "NAME", description = "product (default) or isotropic.")
  @OneOf(Form.class)
  String form = "product";

  @Option(
      names = "--length-scale",
      paramLabel = "L",
      split = ",",
      description = "One length for all inputs, or one for each, in scaled units.")
  double @Nullable [] lengthScales;

  /** Returns the kernel with a length scale of 1. */
  private Kernel shape(int dimension) {
    String[] names = families.split(",", -1);
    requireOneOrEach("--kernel", names.length, dimension);
    Kernel[] factors = new Kernel[dimension];
    for (int j = 0; j < dimension; j++) {
      Family family = Names.parse("--kernel", names[j % names.length].strip(), Family.values());
      factors[j] = Kernel.of(family, Form.PRODUCT, 1);
    }
    if (exponents != null) {
      applyExponents(factors, exponents);
    }
    Kernel product = Kernel.product(factors).withLengthScales(1);
    return Names.parse("--form", form, Form.values()) == Form.PRODUCT
        ? product
        : naming("--form", product::isotropic);
  }

  private static void applyExponents(Kernel[] factors, double[] exponents) {
    int[] takers =
        IntStream.range(0, factors.length).filter(j -> factors[j].exponent().isPresent()).toArray();
    if (takers.length == 0) {
      List<Family> having =
          Stream.of(Family.values())
              .filter(family -> Kernel.of(family, Form.PRODUCT, 1).exponent().isPresent())
              .toList();
      throw new InputException(
          "--exponent goes with --kernel " + String.join(", ", Names.of(having)));
    }
    if (exponents.length != 1 && exponents.length != takers.length) {
      throw new InputException(
          "--exponent has %s values for %s inputs whose kernel takes one: give one, or one for each"
              .formatted(exponents.length, takers.length));
    }
    for (int k = 0; k < takers.length; k++) {
      Kernel factor = factors[takers[k]];
      double exponent = exponents[k % exponents.length];
      factors[takers[k]] = naming("--exponent", () -> factor.withExponent(exponent));
    }
  }

  /** Returns what the options say for so many inputs. */
  public KernelChoice choice(int dimension) {
    Kernel shape = shape(dimension);
    double[] lengths = lengthScales;
    if (lengths == null) {
      return KernelChoice.ofShape(shape);
    }
    requireOneOrEach("--length-scale", lengths.length, dimension);
    return KernelChoice.given(naming("--length-scale", () -> shape.withLengthScales(lengths)));
  }

  private static void requireOneOrEach(String option, int count, int dimension) {
    if (count != 1 && count != dimension) {
      throw new InputException(
          "%s has %s values for %s inputs: give one, or one for each input"
              .formatted(option, count, dimension));
    }
  }

  private static Kernel naming(String option, Supplier<Kernel> kernel) {
    try {
      return kernel.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(option + ": " + e.getMessage(), e);
    }
  }
}
