package dev.drover.spark.internal;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.LoopsChoice;
import dev.drover.linalg.internal.Netlib;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Collects the executors' back ends, and tells the user once of each kind of fallback. */
public final class BackEnds {
  private final Set<BackEnd> seen = new TreeSet<>(Comparator.comparing(BackEnd::toString));
  private final Set<String> told = new HashSet<>();
  private final Consumer<String> warnings;

  public BackEnds(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Returns the warning for a JVM whose kernel loops are the plain ones. */
  public static String slowLoops(String who, String reason) {
    return "%s uses the plain kernel loops, which give the same results more slowly, because %s"
        .formatted(who, reason);
  }

  /** Notes the back end of an executor that is at work now. */
  public void add(BackEnd backEnd) {
    if (!backEnd.kernelFallback().isEmpty() && told.add("kernel")) {
      String who =
          backEnd.executor().equals("driver") ? "the driver" : "executor " + backEnd.executor();
      warnings.accept(slowLoops(who, backEnd.kernelFallback()));
    }
    remember(backEnd);
    if (seen.stream().anyMatch(other -> !other.blas().equals(backEnd.blas())) && told.add("blas")) {
      warnings.accept(
          "some executors have a native BLAS and others fall back to the Java one,"
              + " so the last digits of a result depend on where it was computed");
    }
  }

  /** Notes a back end that an earlier run used. */
  public void remember(BackEnd backEnd) {
    seen.add(backEnd);
  }

  /** Returns all that were noted, by executor. */
  public List<BackEnd> all() {
    return List.copyOf(seen);
  }

  /** Returns the kernel loops of this JVM. */
  public static String loops() {
    return Loops.get().name();
  }

  /** Returns why those are the plain ones, or the empty string. */
  public static String fallbackReason() {
    return LoopsChoice.fallbackReason();
  }

  /** Returns which BLAS and LAPACK this JVM has: {@code native} or {@code java}. */
  public static String blas() {
    return Netlib.backEnd();
  }
}
