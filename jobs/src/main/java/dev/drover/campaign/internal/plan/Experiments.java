package dev.drover.campaign.internal.plan;

import dev.drover.campaign.Experiment;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** The experiments that Drover and its plug-ins provide. */
final class Experiments {
  private Experiments() {}

  /** Returns the one that the settings name. */
  static Experiment named(Settings settings) {
    Map<String, Experiment> all = new TreeMap<>();
    try {
      ServiceLoader.load(Experiment.class).forEach(experiment -> add(all, experiment));
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException(
          "a plug-in cannot be loaded: %s%s"
              .formatted(e.getMessage(), e.getCause() == null ? "" : " (" + e.getCause() + ")"),
          e);
    }
    Key<String> name = Key.choice(Plan.EXPERIMENT, List.copyOf(all.keySet())).byDefault("figure8");
    return Objects.requireNonNull(all.get(settings.one(name)));
  }

  private static void add(Map<String, Experiment> all, Experiment experiment) {
    Experiment other = all.put(experiment.name(), experiment);
    if (other != null) {
      throw new InputException(
          "%s and %s are both named \"%s\": rename the one in your plug-in"
              .formatted(
                  other.getClass().getName(), experiment.getClass().getName(), other.name()));
    }
  }
}
