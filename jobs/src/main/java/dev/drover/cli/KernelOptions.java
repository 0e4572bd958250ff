package dev.drover.cli;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.report.internal.Json;
import dev.drover.table.internal.InputException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a kernel. */
final class KernelOptions {
  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "matern12, matern32 (default), matern52 or gaussian.")
  String family = "matern32";

  @Option(names = "--form", paramLabel = "NAME", description = "product (default) or isotropic.")
  String form = "product";

  @Option(
      names = "--length-scale",
      paramLabel = "L",
      split = ",",
      description = "One length for all inputs, or one for each, in scaled units.")
  double @Nullable [] lengthScales;

  Kernel.Family family() {
    return Names.parse("--kernel", family, Kernel.Family.values());
  }

  Kernel.Form form() {
    return Names.parse("--form", form, Kernel.Form.values());
  }

  /** Returns the kernel, if the user gave its length scales. */
  Optional<Kernel> given(int dimension) {
    if (lengthScales == null) {
      return Optional.empty();
    }
    if (lengthScales.length != 1 && lengthScales.length != dimension) {
      throw new InputException(
          "--length-scale has %s values for %s inputs: give one, or one for each input"
              .formatted(lengthScales.length, dimension));
    }
    try {
      return Optional.of(Kernel.of(family(), form(), lengthScales));
    } catch (IllegalArgumentException e) {
      throw new InputException("--length-scale: " + e.getMessage(), e);
    }
  }

  /** Returns the kernel of a new design: by default, with the spacing of the training points. */
  Kernel toDesign(Points train, int size) {
    double spacing = Kernel.spacing(train.size() > 0 ? train.size() : size, train.dimension());
    return given(train.dimension()).orElseGet(() -> Kernel.of(family(), form(), spacing));
  }

  /** Returns text such as {@code product matern32, length scale 0.3}. */
  static String describe(Kernel kernel) {
    return "%s %s, length scale %s"
        .formatted(
            Names.of(kernel.form()),
            Names.of(kernel.family()),
            Arrays.stream(kernel.lengthScales())
                .mapToObj(Figures::of)
                .collect(Collectors.joining(",")));
  }

  static Json toJson(Kernel kernel) {
    return new Json()
        .with("family", Names.of(kernel.family()))
        .with("form", Names.of(kernel.form()))
        .with("lengthScales", kernel.lengthScales());
  }
}
