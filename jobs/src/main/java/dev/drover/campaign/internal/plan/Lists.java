package dev.drover.campaign.internal.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What {@link List} lacks. */
public final class Lists {
  private Lists() {}

  /** Returns a new list of the items of all the parts, to which more may be added. */
  @SafeVarargs
  public static <T> List<T> concat(Collection<? extends T>... parts) {
    List<T> all = new ArrayList<>();
    for (Collection<? extends T> part : parts) {
      all.addAll(part);
    }
    return all;
  }

  /** Returns the distinct items of both, in their order of appearance. */
  public static <T> List<T> union(Collection<T> first, Collection<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
