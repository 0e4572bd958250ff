package dev.drover.models;

import dev.drover.functions.internal.Catalogue;
import dev.drover.points.Points;
import java.util.List;

/**
 * A named way to fit a surrogate model, for use through a {@link Surrogate}. The built-in ones are
 * there to be assessed in campaigns: they have no settings, and the units of the inputs change none
 * of their predictions.
 *
 * <p>To add your own, implement this interface in a public class with a public constructor without
 * arguments, and name that class in {@code META-INF/services/dev.drover.models.ModelFamily}.
 */
public interface ModelFamily {
  /** Returns the name in configuration files: lower-case letters, digits and hyphens. */
  String name();

  /**
   * Fits a model to one or more rows with a finite response each. The same data must give the same
   * model, so a random method takes a fixed seed.
   *
   * @param responses one for each training point, which the family may keep or change
   * @throws IllegalArgumentException if there are too few rows for this family
   */
  Predictor fit(Points train, double[] responses);

  /**
   * Returns the built-in families, and then those that {@link java.util.ServiceLoader} finds.
   *
   * @throws IllegalArgumentException if one cannot be loaded, or its name is malformed or taken
   */
  static List<ModelFamily> all() {
    return catalogue().all();
  }

  /**
   * Returns one of {@link #all}.
   *
   * @throws IllegalArgumentException if none has that name
   */
  static ModelFamily named(String name) {
    return catalogue().named(name);
  }

  private static Catalogue<ModelFamily> catalogue() {
    return new Catalogue<>(ModelFamily.class, ModelFamily::name, BuiltInModel.ALL);
  }
}
