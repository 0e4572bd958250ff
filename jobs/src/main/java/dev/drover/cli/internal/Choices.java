package dev.drover.cli.internal;

import dev.drover.criteria.Criterion;
import dev.drover.kernel.Kernel;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.SplitChoice;
import java.util.Iterator;
import java.util.List;

/** The names that an option takes, for its help and for the shell to complete. */
public abstract class Choices implements Iterable<String> {
  abstract List<String> names();

  @Override
  public Iterator<String> iterator() {
    return names().iterator();
  }

  /** Those of {@code --kernel}. */
  public static final class Kernels extends Choices {
    @Override
    List<String> names() {
      return Names.of(List.of(Kernel.Family.values()));
    }
  }

  /** Those of {@code score --criteria}. */
  public static final class AllCriteria extends Choices {
    @Override
    List<String> names() {
      return Names.of(List.of(Criterion.values()));
    }
  }

  /** Those of {@code design --method}. */
  public static final class DesignMethods extends Choices {
    @Override
    List<String> names() {
      return DesignMethod.NAMES;
    }
  }

  /** Those of {@code split --method}. */
  public static final class SplitMethods extends Choices {
    @Override
    List<String> names() {
      return Names.of(SplitChoice.METHODS);
    }
  }
}
