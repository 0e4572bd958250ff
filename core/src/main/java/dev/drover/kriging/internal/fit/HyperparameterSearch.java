package dev.drover.kriging.internal.fit;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.LatticeSearch.Axis;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * Fits the length scales of a kernel and a nugget, by a {@link LatticeSearch} on any loss. The
 * callers say what is lowered, and when a richer model earns its place.
 *
 * @param shape the kernel, with length scales for inputs that span about 1
 * @param loss of a kernel and a nugget, on the scale of a negative log-likelihood
 */
public record HyperparameterSearch(Kernel shape, ToDoubleBiFunction<Kernel, Double> loss) {
  private static final Axis LENGTHS = new Axis(0x1p-8, 0x1p6, 8);

  /** The best kernel and nugget of one search. */
  public record Fit(Kernel kernel, double nugget, double loss) {
    /** Returns this fit, unless another lowers the loss by more than a price. */
    public Fit unlessBeaten(Fit other, double price) {
      return other.loss + price < loss ? other : this;
    }
  }

  /** Keeps the length scales of the shape. */
  public Fit nugget(Axis nuggets) {
    return fit(LatticeSearch.minimise(List.of(nuggets), this::loss));
  }

  /** Finds one length scale for all inputs. */
  public Fit shared(Axis nuggets) {
    return fit(LatticeSearch.minimise(List.of(nuggets, LENGTHS), this::loss));
  }

  /** Finds a length scale for each of so many inputs, starting from a shared one and a nugget. */
  public Fit perInput(Axis nuggets, int inputs, double length, double nugget) {
    List<Axis> axes = new ArrayList<>(List.of(nuggets));
    axes.addAll(Collections.nCopies(inputs, LENGTHS));
    double[] start = Vectors.concat(new double[] {nugget}, Vectors.filled(inputs, length));
    return fit(LatticeSearch.refine(axes, start, this::loss));
  }

  private Fit fit(LatticeSearch.Minimum found) {
    return new Fit(kernel(found.parameters()), found.parameters()[0], found.loss());
  }

  private double loss(double[] parameters) {
    return loss.applyAsDouble(kernel(parameters), parameters[0]);
  }

  /** The parameters are the nugget, and then any length scales. */
  private Kernel kernel(double[] parameters) {
    return parameters.length == 1
        ? shape
        : shape.withLengthScales(Arrays.copyOfRange(parameters, 1, parameters.length));
  }
}
