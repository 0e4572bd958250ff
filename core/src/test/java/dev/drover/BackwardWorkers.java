package dev.drover;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Does the last item first, to show that a result does not depend on the order of the work. */
public final class BackwardWorkers implements Workers {
  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      List<T> items, Task<T, R> task) {
    List<R> results = new ArrayList<>();
    for (int i = items.size() - 1; i >= 0; i--) {
      results.add(0, task.apply(items.get(i)));
    }
    return results;
  }
}
