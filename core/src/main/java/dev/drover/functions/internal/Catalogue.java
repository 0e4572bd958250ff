package dev.drover.functions.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The built-in implementations of an interface and those plugged in, by name. */
public final class Catalogue<T> {
  private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

  private final Class<T> service;
  private final Map<String, T> byName = new LinkedHashMap<>();

  /**
   * Looks for plug-ins with the thread's class loader, which on an executor has the user's jars.
   */
  public Catalogue(Class<T> service, Function<T, String> name, List<? extends T> builtIn) {
    this.service = service;
    builtIn.forEach(entry -> add(name.apply(entry), entry));
    try {
      ServiceLoader.load(service).forEach(entry -> add(name.apply(entry), entry));
    } catch (ServiceConfigurationError e) {
      throw new IllegalArgumentException("a plug-in cannot be loaded: " + e.getMessage(), e);
    }
  }

  private void add(String name, T entry) {
    String owner = entry.getClass().getName();
    if (name == null || !NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "the name of %s must be lower-case letters, digits and hyphens, not \"%s\""
              .formatted(owner, name));
    }
    T earlier = byName.putIfAbsent(name, entry);
    if (earlier != null) {
      throw new IllegalArgumentException(
          "%s cannot be named \"%s\", as %s has that name"
              .formatted(owner, name, earlier.getClass().getName()));
    }
  }

  /** Returns the built-in ones first. */
  public List<T> all() {
    return List.copyOf(byName.values());
  }

  /** Returns the one with a name, which must exist. */
  public T named(String name) {
    T entry = byName.get(name);
    if (entry == null) {
      throw new IllegalArgumentException(
          "no %s is named \"%s\": there are %s"
              .formatted(service.getSimpleName(), name, String.join(", ", byName.keySet())));
    }
    return entry;
  }
}
