package dev.drover.study.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.Tunings;
import dev.drover.kriging.Trend;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The numbers that tune criteria, the trend and the nugget, as far as the user has given them. */
public record TuningChoice(
    Map<Tuning, Double> tunings, @Nullable Trend trend, @Nullable Double nugget) {
  /** Nothing given. */
  public static final TuningChoice NONE = new TuningChoice(Map.of(), null, null);

  /** Returns the settings, and refuses one that none of the criteria would read. */
  Tunings settingsFor(List<Criterion> criteria) {
    Tunings settings = Tunings.DEFAULT;
    if (nugget != null) {
      requireUser("nugget", Criteria::isOfKriging, criteria);
      settings = settings.withNugget(nugget);
    }
    if (trend != null) {
      requireUser("trend", each -> Definition.has(each, Trait.USES_TREND), criteria);
      settings = settings.with(trend);
    }
    for (Map.Entry<Tuning, Double> given : tunings.entrySet()) {
      Tuning tuning = given.getKey();
      requireUser(
          Names.of(tuning), each -> Definition.of(each).tunings().contains(tuning), criteria);
      settings = settings.with(tuning, given.getValue());
    }
    return settings;
  }

  private static void requireUser(
      String option, Predicate<Criterion> uses, List<Criterion> criteria) {
    if (criteria.stream().noneMatch(uses)) {
      throw new InputException(
          "--%s would have no effect: it goes with %s"
              .formatted(option, Criteria.join(List.of(Criterion.values()), uses)));
    }
  }
}
