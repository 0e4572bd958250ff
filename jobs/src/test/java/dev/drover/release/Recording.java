package dev.drover.release;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The outputs of many calls, by name, for comparing two builds of Drover. The calls are compiled
 * once and run on both, so they may use only what was released.
 */
public final class Recording {
  private static final double TOLERANCE = 1e-6;

  /** A difference below this is rounding around zero. */
  private static final double FLOOR = 1e-13;

  private static final Pattern TOKEN =
      Pattern.compile("(-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)|\\p{L}+|[^\\s-]");
  private static final int CONTEXT = 40;

  /** How far the results inside a result are followed. */
  private static final int DEPTH = 3;

  private final Map<String, String> entries = new TreeMap<>();

  /** Records what a call returns, or how it fails. A result is recorded by all its getters. */
  void add(String name, Callable<?> call) {
    try {
      add(name, call.call(), DEPTH);
    } catch (Exception e) {
      put(name, e.getClass().getSimpleName() + ": " + e.getMessage());
    }
  }

  private void add(String name, Object value, int depth) throws IllegalAccessException {
    if (value instanceof Optional<?> optional && optional.isPresent()) {
      add(name, optional.get(), depth);
    } else if (value instanceof List<?> list && list.stream().anyMatch(Recording::isResult)) {
      for (int i = 0; i < list.size(); i++) {
        add(name + "." + i, list.get(i), depth);
      }
    } else if (!isResult(value)) {
      put(name, text(value));
    } else if (depth > 0) {
      for (Method getter : value.getClass().getDeclaredMethods()) {
        if (isGetter(getter)) {
          addGetter(name + "." + getter.getName(), value, getter, depth - 1);
        }
      }
    }
  }

  private void addGetter(String name, Object owner, Method getter, int depth)
      throws IllegalAccessException {
    try {
      add(name, getter.invoke(owner), depth);
    } catch (InvocationTargetException e) {
      put(name, e.getCause().toString());
    }
  }

  private static boolean isGetter(Method method) {
    return method.getModifiers() == Modifier.PUBLIC
        && method.getParameterCount() == 0
        && !method.getName().equals("hashCode");
  }

  private static boolean isResult(Object value) {
    return value.getClass().getName().startsWith("dev.drover.")
        && Modifier.isPublic(value.getClass().getModifiers())
        && !(value instanceof Enum<?> || value instanceof Points || value instanceof Kernel);
  }

  private void put(String name, String value) {
    if (entries.put(name, value.replaceAll("\\R", " ¶ ")) != null) {
      throw new IllegalStateException("recorded twice: " + name);
    }
  }

  private static String text(Object value) {
    if (value instanceof Points points) {
      return text(points.toArray());
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? text(optional.getAsDouble()) : "none";
    } else if (value instanceof Collection<?> several) {
      return text(several.toArray());
    } else if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> text(Array.get(value, i)))
          .collect(Collectors.joining(" ", "[", "]"));
    }
    return String.valueOf(value);
  }

  /** Returns where two outputs first differ: in a word, a whole number, or beyond rounding. */
  static Optional<String> difference(String before, String after) {
    List<MatchResult> old = TOKEN.matcher(before).results().toList();
    List<MatchResult> now = TOKEN.matcher(after).results().toList();
    for (int i = 0; i < Math.max(old.size(), now.size()); i++) {
      if (i >= old.size() || i >= now.size() || !agree(old.get(i), now.get(i))) {
        return Optional.of(around(before, old, i) + "  ->  " + around(after, now, i));
      }
    }
    return Optional.empty();
  }

  private static boolean agree(MatchResult a, MatchResult b) {
    if (a.group(1) == null || b.group(1) == null || (a.group() + b.group()).matches("[-\\d]+")) {
      return a.group().equals(b.group());
    }
    double x = Double.parseDouble(a.group());
    double y = Double.parseDouble(b.group());
    return Math.abs(x - y) <= Math.max(FLOOR, TOLERANCE * Math.abs(x));
  }

  private static String around(String text, List<MatchResult> tokens, int i) {
    int at = i < tokens.size() ? tokens.get(i).start() : text.length();
    return text.substring(Math.max(0, at - CONTEXT), Math.min(text.length(), at + CONTEXT));
  }

  private List<String> differencesFrom(Path file) throws IOException {
    List<String> differences = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      String[] entry = line.split("\t", 2);
      difference(entry[1], entries.getOrDefault(entry[0], "not recorded"))
          .ifPresent(where -> differences.add(entry[0] + ": " + where));
    }
    return differences;
  }

  /**
   * Takes {@code api} or {@code commands}, the file to write, and optionally an earlier recording.
   * Exits with 1 if that differs.
   */
  public static void main(String[] args) throws IOException {
    Recording recording = new Recording();
    if (args[0].equals("api")) {
      ApiCalls.record(recording);
    } else {
      CommandCalls.record(recording);
    }
    List<String> lines = new ArrayList<>();
    recording.entries.forEach((name, value) -> lines.add(name + "\t" + value));
    Files.write(Path.of(args[1]), lines);
    List<String> differences =
        args.length > 2 ? recording.differencesFrom(Path.of(args[2])) : List.of();
    differences.forEach(System.out::println);
    if (args.length > 2) {
      System.out.printf("%s: %d of %d outputs differ%n", args[0], differences.size(), lines.size());
    }
    System.exit(differences.isEmpty() ? 0 : 1);
  }
}
