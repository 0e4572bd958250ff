package dev.drover.cli;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kernel.internal.Suitability;
import dev.drover.points.Points;
import dev.drover.report.internal.Json;
import dev.drover.table.internal.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a kernel. */
final class KernelOptions {
  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description =
          "matern12, matern32 (default), matern52, gaussian, cauchy, shifted-riesz, triangular,"
              + " wendland, riesz, logarithmic or brownian; or one for each input, with commas.")
  @OneOf(Family.class)
  String families = "matern32";

  @Option(
      names = "--exponent",
      paramLabel = "S",
      split = ",",
      description = "The exponent of shifted-riesz (default 1), riesz (0.5) or brownian (1).")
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
  Kernel shape(int dimension) {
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
      throw new InputException("--exponent goes with --kernel shifted-riesz, riesz or brownian");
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

  /** Returns the kernel, if the user gave its length scales or it has none to choose. */
  Optional<Kernel> given(int dimension) {
    Kernel shape = shape(dimension);
    double[] lengths = lengthScales;
    if (lengths == null) {
      return Optional.of(shape).filter(Suitability::isScaleFree);
    }
    requireOneOrEach("--length-scale", lengths.length, dimension);
    return Optional.of(naming("--length-scale", () -> shape.withLengthScales(lengths)));
  }

  /** Returns the kernel of a new design: by default, with the spacing of the training points. */
  Kernel toDesign(Points train, int size) {
    int dimension = train.dimension();
    double spacing = Kernel.spacing(train.size() > 0 ? train.size() : size, dimension);
    Kernel shape = shape(dimension);
    double[] lengths =
        shape.factors().stream()
            .mapToDouble(factor -> Suitability.isScaleFree(factor) ? 1 : spacing)
            .toArray();
    return given(dimension).orElseGet(() -> shape.withLengthScales(lengths));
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

  /** Returns text such as {@code product matern32, length scale 0.3}. */
  static String describe(Kernel kernel) {
    return "%s %s, length scale %s"
        .formatted(
            Names.of(kernel.form()),
            kernel.factors().stream().map(KernelOptions::name).collect(Collectors.joining(",")),
            Arrays.stream(kernel.lengthScales())
                .mapToObj(Figures::of)
                .collect(Collectors.joining(",")));
  }

  private static String name(Kernel factor) {
    return Names.of(factor.family())
        + factor.exponent().stream().mapToObj(s -> "(" + Figures.of(s) + ")").findAny().orElse("");
  }

  /** The family is as {@code --kernel} takes it, and the exponents as {@code --exponent} does. */
  static Json toJson(Kernel kernel) {
    List<Kernel> factors = kernel.factors();
    Json json =
        new Json()
            .with(
                "family",
                factors.stream()
                    .map(factor -> Names.of(factor.family()))
                    .collect(Collectors.joining(",")))
            .with("form", Names.of(kernel.form()))
            .with("lengthScales", kernel.lengthScales());
    double[] exponents =
        factors.stream().flatMapToDouble(factor -> factor.exponent().stream()).toArray();
    return exponents.length == 0 ? json : json.with("exponents", exponents);
  }
}
