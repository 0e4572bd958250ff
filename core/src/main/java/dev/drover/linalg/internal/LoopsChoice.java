package dev.drover.linalg.internal;

import java.util.List;

/**
 * Chooses the {@link Loops} once, into a constant, so that the JIT compiler calls them directly.
 */
public final class LoopsChoice {
  static final Loops LOOPS;

  private static final String MODULE = "jdk.incubator.vector";
  private static final String FALLBACK_REASON;

  static {
    Loops loops = new PlainLoops();
    String reason = "";
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      reason = "the JVM was started without --add-modules " + MODULE;
    } else {
      try {
        loops = load("VectorLoops", Loops.class);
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

  /** Returns the implementations that work in this JVM, the plain one first. */
  public static List<Loops> available() {
    return FALLBACK_REASON.isEmpty() ? List.of(new PlainLoops(), LOOPS) : List.of(LOOPS);
  }
}
