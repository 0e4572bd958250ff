package dev.drover.campaign.internal.papers;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kernel.internal.Suitability;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The three keys that name a kernel. */
public record KernelKeys(
    Parameter<Family> family, Parameter<Form> form, Parameter<Double> lengthScale) {
  /** Length scales such as 1/7 are written to six digits. */
  private static final double ROUNDING = 1e-5;

  /** Returns the keys, with the defaults of this kernel. */
  public static KernelKeys byDefault(Kernel kernel) {
    return new KernelKeys(
        Parameter.choice("kernel", Family.class).byDefault(kernel.family()),
        Parameter.choice("form", Form.class).byDefault(kernel.form()),
        Parameter.number("length-scale", 1e-4, 1e4).byDefault(kernel.lengthScales()[0]));
  }

  /** Returns these keys, and then others. */
  public List<Parameter<?>> and(Parameter<?>... others) {
    return Stream.concat(Stream.of(family, form, lengthScale), Arrays.stream(others)).toList();
  }

  public Kernel of(Trial trial) {
    return Kernel.of(trial.get(family), trial.get(form), trial.get(lengthScale));
  }

  /** Refuses a cell for whose kernel a check throws an {@link IllegalArgumentException}. */
  public void check(Cell cell, Consumer<Kernel> check) {
    try {
      check.accept(Kernel.of(cell.get(family), cell.get(form), cell.get(lengthScale)));
    } catch (IllegalArgumentException e) {
      throw cell.refuse(family, "will not do: " + e.getMessage());
    }
  }

  /** Returns whether a cell has the kernel of a paper. */
  public boolean match(Results cell, Kernel kernel) {
    return cell.get(family) == kernel.family()
        && cell.get(form) == kernel.form()
        && Math.abs(cell.get(lengthScale) / kernel.lengthScales()[0] - 1) < ROUNDING;
  }

  /** Returns text such as "matern32, length 0.1". */
  public String describe(Results cell) {
    String name = cell.distinct(family.name()).get(0);
    return Suitability.isScaleFree(Kernel.of(cell.get(family), cell.get(form), 1))
        ? name
        : name + ", length " + cell.distinct(lengthScale.name()).get(0);
  }
}
