package dev.drover.study.internal;

import dev.drover.assess.ErrorModel;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.internal.fit.Nuggets;
import dev.drover.linalg.internal.Matrices;
import dev.drover.points.Points;
import dev.drover.quadrature.Quadrature;
import dev.drover.table.internal.InputException;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A kernel and a nugget, as far as the user has given them. Each job settles the rest.
 *
 * @param kernel with length scales in scaled units, which count only if they are given
 * @param nugget empty if it is fitted
 */
public record KernelChoice(Kernel kernel, boolean isGiven, OptionalDouble nugget) {
  /** The product Matérn 3/2 kernel, with nothing given. */
  public static final KernelChoice USUAL = ofShape(Kernel.matern32(1));

  /** Returns a given kernel, without noise. */
  public static KernelChoice given(Kernel kernel) {
    return new KernelChoice(kernel, true, OptionalDouble.of(0));
  }

  /** Leaves the length scales and the nugget open, unless the kernel has no length of its own. */
  public static KernelChoice ofShape(Kernel shape) {
    return Suitability.isScaleFree(shape)
        ? given(shape)
        : new KernelChoice(shape, false, OptionalDouble.empty());
  }

  /** Sets the nugget, or has it fitted. */
  public KernelChoice withNugget(OptionalDouble value) {
    value.ifPresent(Nuggets::checked);
    return new KernelChoice(kernel, isGiven, value);
  }

  /** Returns the same choice for coordinates that each take the factor of some input. */
  public KernelChoice forInputs(int[] owners) {
    double[] lengths = kernel.lengthScales();
    if ((lengths.length == 1 && !kernel.isMixed())
        || IntStream.range(0, owners.length).allMatch(j -> owners[j] == j)) {
      return this;
    }
    Kernel spread =
        kernel.isMixed()
            ? Kernel.product(Arrays.stream(owners).mapToObj(kernel::factor).toArray(Kernel[]::new))
            : kernel.withLengthScales(Matrices.entries(lengths, owners));
    return new KernelChoice(spread, isGiven, nugget);
  }

  /** Returns the kernel for so many new points. */
  public Kernel forDesign(Points train, int size) {
    return isGiven ? kernel : Suitability.atSpacing(kernel, train, size);
  }

  /** Returns whether any option has made this another kernel than the default one. */
  boolean differsFromUsual(Points train, int size) {
    return isGiven || !forDesign(train, size).equals(USUAL.forDesign(train, size));
  }

  /** Returns the model of the errors, with length scales from a kriging fit if one is described. */
  ErrorModel errorModel(@Nullable UnaryOperator<KrigingFit> fitting) {
    ErrorModel model = isGiven ? ErrorModel.of(kernel) : ErrorModel.fitted(kernel);
    if (fitting != null) {
      if (isGiven) {
        throw new InputException(
            "--length-scale leaves nothing for --per-input, --fit-by or --trend to fit,"
                + " and nor does a kernel without a length scale");
      }
      KrigingFit fit = fitting.apply(KrigingFit.of(kernel));
      model =
          ErrorModel.fitted(
              nugget.isEmpty() ? fit.withFittedNugget() : fit.withNugget(nugget.getAsDouble()));
    }
    return nugget.isEmpty() ? model.withFittedNugget() : model.withNugget(nugget.getAsDouble());
  }

  Quadrature quadrature(Distribution distribution) {
    Quadrature rule =
        isGiven ? Quadrature.of(kernel, distribution) : Quadrature.fitted(kernel, distribution);
    return nugget.isEmpty() ? rule.withFittedNugget() : rule.withNugget(nugget.getAsDouble());
  }
}
