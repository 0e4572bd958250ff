package dev.drover.cli.internal;

import dev.drover.study.internal.KernelChoice;
import dev.drover.table.internal.InputException;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that gives the noise in a response, or has it fitted. */
public final class NuggetOption {
  private static final String FIT = "fit";

  @Option(
      names = "--nugget",
      paramLabel = "V|fit",
      description =
          "The variance of the noise, as a multiple of that of the process."
              + " Default: fit, or 0 with --length-scale.")
  @Nullable String nugget;

  /** Returns a choice with this nugget, which by default is fitted along with the length scale. */
  public KernelChoice applyTo(KernelChoice choice) {
    if (nugget == null) {
      return choice;
    }
    try {
      return choice.withNugget(
          nugget.equalsIgnoreCase(FIT)
              ? OptionalDouble.empty()
              : OptionalDouble.of(Double.parseDouble(nugget)));
    } catch (NumberFormatException e) {
      throw new InputException("--nugget must be a number or fit, not \"%s\"".formatted(nugget), e);
    } catch (IllegalArgumentException e) {
      throw new InputException("--nugget: " + e.getMessage(), e);
    }
  }
}
