package dev.drover.linalg.internal;

import java.util.List;

/**
 * Chooses the {@link Loops} once, into a constant, so that the JIT compiler calls them directly.
 */
public final class LoopsChoice {
  static final Loops LOOPS;

  private static final String MODULE = "jdk.incubator.vector";
  private static final String FALLBACK_REASON;

  /** The system property of a JVM that runs one job, which may well be small. */
  private static final String WARM_UP = "drover.warmUpLoops";

  static {
    Loops loops = new PlainLoops();
    String reason = "";
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      reason = "the JVM was started without --add-modules " + MODULE;
    } else {
      try {
        Loops fast = load("VectorLoops", Loops.class);
        loops =
            Boolean.getBoolean(WARM_UP)
                ? new WarmUpLoops(loops, fast, WarmUpLoops.WARM_UP_WORK)
                : fast;
      } catch (ReflectiveOperationException | LinkageError e) {
        reason = "the Vector API is not usable here: " + (e.getCause() == null ? e : e.getCause());
      }
    }
    LOOPS = loops;
    FALLBACK_REASON = reason;
  }

  private LoopsChoice() {}

  private static <T> T load(String name, Class<T> type) throws ReflectiveOperationException {
    return Class.forName(type.getPackageName() + "." + name)
        .asSubclass(type)
        .getDeclaredConstructor()
        .newInstance();
  }

  static CoarseLoop coarse() {
    try {
      return load("VectorCoarseLoop", CoarseLoop.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the vector classes are incomplete", e);
    }
  }

  /** Returns why the plain loops are in use, or the empty string if they are not. */
  public static String fallbackReason() {
    return FALLBACK_REASON;
  }

  /** Returns whether this JVM has done so little work that it still avoids the Vector API. */
  public static boolean isWaiting() {
    return LOOPS instanceof WarmUpLoops loops && loops.isWaiting();
  }

  /** Moves to the Vector API at once, for work that is known to repay its warm-up. */
  public static void stopWaiting() {
    if (LOOPS instanceof WarmUpLoops loops) {
      loops.stopWaiting();
    }
  }

  /** Returns the implementations that work in this JVM, the plain one first. */
  public static List<Loops> available() {
    return FALLBACK_REASON.isEmpty() ? List.of(new PlainLoops(), LOOPS) : List.of(LOOPS);
  }
}
