package dev.drover.campaign.internal.comparison;

import dev.drover.campaign.Parameter;
import dev.drover.functions.FunctionFamily;
import dev.drover.models.ModelFamily;
import dev.drover.table.internal.Suggestion;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The keys that name functions and models. Plug-ins are looked for when a value is read, with the
 * class loader of that moment, and never while an experiment's constants are made.
 */
public final class FamilyKeys {
  private FamilyKeys() {}

  /** Returns the key that names a {@link FunctionFamily}, or one of some other things. */
  public static Parameter<String> function(String... others) {
    return oneOf(
        "function",
        () ->
            Stream.concat(
                FunctionFamily.all().stream().map(FunctionFamily::name), Stream.of(others)));
  }

  /** Returns the key that names a {@link ModelFamily}. */
  public static Parameter<String> model() {
    return oneOf("model", () -> ModelFamily.all().stream().map(ModelFamily::name));
  }

  private static Parameter<String> oneOf(String key, Supplier<Stream<String>> known) {
    return Parameter.of(
        key,
        name -> {
          List<String> names = known.get().toList();
          if (!names.contains(name)) {
            throw new IllegalArgumentException(Suggestion.mustBeOneOf(name, names));
          }
          return name;
        });
  }
}
