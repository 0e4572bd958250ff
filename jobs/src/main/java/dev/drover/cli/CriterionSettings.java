package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.Tunings;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.report.internal.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** All that decides the criteria of a design, as {@code score} and {@code optimize} report it. */
record CriterionSettings(
    List<Criterion> criteria, Kernel kernel, Tunings settings, int size, int dimension) {
  boolean usesKernel() {
    return criteria.stream().anyMatch(Criterion::usesKernel);
  }

  /** Returns a warning if the kernel is not the default one, and yet has no say. */
  Optional<String> unusedKernel(Kernel usual) {
    return usesKernel() || kernel.equals(usual)
        ? Optional.empty()
        : Optional.of(
            "%s use%s no kernel, so --kernel, --form and --length-scale are ignored"
                .formatted(
                    CriterionNames.join(criteria, any -> true), criteria.size() == 1 ? "s" : ""));
  }

  /** Returns the values that the criteria read, by the names of their options. */
  private Map<String, Object> parameters() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Tuning tuning : Tuning.values()) {
      if (criteria.stream()
          .anyMatch(criterion -> Definition.of(criterion).tunings().contains(tuning))) {
        settings
            .value(tuning, size, dimension)
            .ifPresent(value -> values.put(Names.of(tuning), value));
      }
    }
    if (criteria.stream().anyMatch(each -> Definition.has(each, Trait.BEYOND_SPACE_FILLING))) {
      values.put("nugget", settings.nugget());
    }
    if (criteria.stream().anyMatch(each -> Definition.has(each, Trait.USES_TREND))) {
      values.put("trend", Names.of(settings.trend()));
    }
    return values;
  }

  /** Returns those values under keys in camel case. JSON has no number for an infinite power. */
  Json parametersToJson() {
    Json json = new Json();
    parameters()
        .forEach(
            (name, value) ->
                json.with(
                    Pattern.compile("-(.)")
                        .matcher(name)
                        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT)),
                    value.equals(Double.POSITIVE_INFINITY) ? "Infinity" : value));
    return json;
  }

  /** Returns the kernel and those values in words. */
  Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    if (usesKernel()) {
      facts.put("Kernel", KernelOptions.describe(kernel));
    }
    List<String> values = new ArrayList<>();
    parameters()
        .forEach(
            (name, value) ->
                values.add(
                    name + " " + (value instanceof Double number ? Figures.of(number) : value)));
    if (!values.isEmpty()) {
      facts.put("Parameters", String.join(", ", values));
    }
    if (settings.nugget() > 0) {
      facts.put(
          "The nugget applies to",
          CriterionNames.join(criteria, each -> Definition.has(each, Trait.BEYOND_SPACE_FILLING)));
    }
    if (settings.trend() == Trend.LINEAR) {
      facts.put(
          "The trend applies to",
          CriterionNames.join(criteria, each -> Definition.has(each, Trait.USES_TREND)));
    }
    return facts;
  }
}
