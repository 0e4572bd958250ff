package dev.drover.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The behaviour that each constant of a public enum names. The enum's constructor enters it here,
 * so that no public member need mention an internal type.
 */
public final class Registry<E extends Enum<E>, B> {
  private final Map<E, B> behaviours = new ConcurrentHashMap<>();

  /** Enters a constant, once. */
  public void define(E name, B behaviour) {
    if (behaviours.putIfAbsent(name, behaviour) != null) {
      throw new IllegalStateException(name + " is defined already");
    }
  }

  /** Returns what a constant names. */
  public B of(E name) {
    return Objects.requireNonNull(behaviours.get(name));
  }

  /** Returns a constant's name as users write it, such as {@code shifted-riesz}. */
  public static String label(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
