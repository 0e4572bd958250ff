package dev.drover.linalg.internal;

import dev.drover.TooLargeException;
import java.util.Locale;

/** Refuses work that would end in an {@link OutOfMemoryError}, before it starts. */
public final class Memory {
  /** The rest of the heap is left to the collector and to short-lived objects. */
  private static final double USABLE_SHARE = 0.8;

  private Memory() {}

  /** Returns whether this JVM's heap can hold {@code bytes}. */
  public static boolean fits(double bytes) {
    return bytes <= USABLE_SHARE * Runtime.getRuntime().maxMemory();
  }

  /** Requires that this JVM's heap can hold {@code bytes}. */
  public static void require(double bytes, String what, String advice) {
    require(bytes, USABLE_SHARE * Runtime.getRuntime().maxMemory(), what, advice);
  }

  /** Requires that {@code bytes} do not exceed what is {@code available}. */
  public static void require(double bytes, double available, String what, String advice) {
    if (bytes > available) {
      throw new TooLargeException(
          "%s would need %s of memory, and %s is available: %s"
              .formatted(what, describe(bytes), describe(available), advice));
    }
  }

  private static String describe(double bytes) {
    double mebibytes = bytes / (1 << 20);
    return mebibytes < 1024
        ? String.format(Locale.ROOT, "%.0f MiB", mebibytes)
        : String.format(Locale.ROOT, "%.1f GiB", mebibytes / 1024);
  }
}
