package dev.drover.cli;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.table.internal.InputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that gives the noise in a response, or has it fitted. */
final class NuggetOption {
  private static final String FIT = "fit";

  @Option(
      names = "--nugget",
      paramLabel = "V|fit",
      description =
          "The variance of the noise, as a multiple of that of the process."
              + " Default: fit, or 0 with --length-scale.")
  @Nullable String nugget;

  /** Returns whether the nugget is fitted, which by default it is along with the length scale. */
  boolean isFitted(Optional<Kernel> given) {
    return nugget == null ? given.isEmpty() : nugget.equalsIgnoreCase(FIT);
  }

  /** Returns the nugget, which is not fitted. */
  double value() {
    try {
      return nugget == null ? 0 : Nuggets.checked(Double.parseDouble(nugget));
    } catch (NumberFormatException e) {
      throw new InputException("--nugget must be a number or fit, not \"%s\"".formatted(nugget), e);
    } catch (IllegalArgumentException e) {
      throw new InputException("--nugget: " + e.getMessage(), e);
    }
  }
}
