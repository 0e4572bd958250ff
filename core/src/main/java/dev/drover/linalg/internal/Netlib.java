package dev.drover.linalg.internal;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Loads LAPACK at its first use, without netlib's notices of which it found. Small jobs never get
 * here, and so never start Java's logging, which opens every jar on the class path.
 */
public final class Netlib {
  private static final LAPACK LAPACK_IN_USE = loadQuietly();

  private Netlib() {}

  public static LAPACK lapack() {
    return LAPACK_IN_USE;
  }

  /** Returns whether LAPACK is a library of the system, and not netlib's translation into Java. */
  public static boolean isNative() {
    return LAPACK_IN_USE instanceof NativeLAPACK;
  }

  /** Returns which LAPACK netlib found: {@code native} or {@code java}. */
  public static String backEnd() {
    return isNative() ? "native" : "java";
  }

  private static LAPACK loadQuietly() {
    Logger notices = Logger.getLogger("dev.ludovic.netlib");
    Level before = notices.getLevel();
    notices.setLevel(Level.SEVERE);
    try {
      return LAPACK.getInstance();
    } finally {
      notices.setLevel(before);
    }
  }
}
