package dev.drover.assess;

import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.assess.internal.weights.ErrorFit.Given;
import dev.drover.assess.internal.weights.ErrorFit.Kriged;
import dev.drover.assess.internal.weights.ErrorFit.Shared;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.internal.fit.Nuggets;
import java.util.OptionalDouble;

/**
 * The Gaussian process that an {@link Assessment} assumes for the model's error: a kernel, with
 * length scales in the scaled units of the distribution, and a nugget.
 *
 * <pre>{@code
 * ErrorModel.fitted();                     // the default
 * ErrorModel.fitted(Kernel.matern52(1));   // another family, with all fitted
 * ErrorModel.of(Kernel.matern32(0.3));     // nothing is fitted, and there is no noise
 * ErrorModel.of(Kernel.matern32(0.3)).withFittedNugget();
 * }</pre>
 *
 * <p>The <em>nugget</em> is the variance of the noise in a response, as a multiple of the variance
 * of the process, so it has no units. A fitted nugget is the most likely one given the training and
 * test residuals together, and 0 unless they are far more likely with it than without, or show no
 * clear correlation at all. Instances are immutable.
 */
public final class ErrorModel {
  static {
    ErrorFit.IN_MODEL.define(ErrorModel::new, model -> model.fit);
  }

  private final ErrorFit fit;

  private ErrorModel(ErrorFit fit) {
    this.fit = fit;
  }

  /** Returns the default: a product Matérn 3/2 kernel, with its length scale and nugget fitted. */
  public static ErrorModel fitted() {
    return fitted(Kernel.matern32(1));
  }

  /** Returns the process with the given kernel and no nugget. */
  public static ErrorModel of(Kernel kernel) {
    return new ErrorModel(new ErrorFit(new Given(kernel), OptionalDouble.of(0)));
  }

  /**
   * Returns the process with one fitted length scale and a fitted nugget. The kernel's own length
   * scales are ignored.
   *
   * <p>For a model that interpolates up to 512 responses without noise, the length scale is fitted
   * to them by leave-one-out, as in Section 5.2 of Pronzato and Rendas (2021). Otherwise it is the
   * most likely one, like the nugget. If it is too long for double precision, it is shortened until
   * it is not.
   */
  public static ErrorModel fitted(Kernel shape) {
    return new ErrorModel(new ErrorFit(new Shared(shape), OptionalDouble.empty()));
  }

  /**
   * Returns the process with a fitted nugget, and the kernel of a kriging model. That is fitted to
   * the training residuals or, if the assessed model interpolates, to the training responses.
   */
  public static ErrorModel fitted(KrigingFit fit) {
    return new ErrorModel(new ErrorFit(new Kriged(fit), OptionalDouble.empty()));
  }

  /**
   * Returns this process with the given nugget.
   *
   * @throws IllegalArgumentException if it is negative or not finite
   */
  public ErrorModel withNugget(double value) {
    return new ErrorModel(new ErrorFit(fit.lengths(), OptionalDouble.of(Nuggets.checked(value))));
  }

  /** Returns this process with a fitted nugget. */
  public ErrorModel withFittedNugget() {
    return new ErrorModel(new ErrorFit(fit.lengths(), OptionalDouble.empty()));
  }
}
