package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.Tunings;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that decides the criteria of a design, as {@code score} and {@code optimize} report it. */
public record CriterionSettings(
    List<Criterion> criteria, Kernel kernel, Tunings settings, int size, int dimension) {
  public boolean usesKernel() {
    return criteria.stream().anyMatch(Criterion::usesKernel);
  }

  /** Warns if the kernel is not the default one, and yet has no say. */
  void warnIfKernelIsUnused(Points train, int added, JobContext context) {
    if (!usesKernel() && !kernel.equals(KernelChoice.USUAL.forDesign(train, added))) {
      context.warn(
          Code.KERNEL_UNUSED,
          "%s use%s no kernel, so --kernel, --form and --length-scale are ignored"
              .formatted(Criteria.join(criteria, any -> true), criteria.size() == 1 ? "s" : ""));
    }
  }

  /** Returns the values that the criteria read, by the names of their options. */
  public Map<String, Object> parameters() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Tuning tuning : Tuning.values()) {
      if (criteria.stream()
          .anyMatch(criterion -> Definition.of(criterion).tunings().contains(tuning))) {
        settings
            .value(tuning, size, dimension)
            .ifPresent(value -> values.put(Names.of(tuning), value));
      }
    }
    if (criteria.stream().anyMatch(Criteria::isOfKriging)) {
      values.put("nugget", settings.nugget());
    }
    if (criteria.stream().anyMatch(each -> Definition.has(each, Trait.USES_TREND))) {
      values.put("trend", Names.of(settings.trend()));
    }
    return values;
  }
}
