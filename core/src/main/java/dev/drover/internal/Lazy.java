package dev.drover.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed at most once, when it is first needed. */
public final class Lazy<T> {
  private final Supplier<T> supplier;
  private @Nullable T value;

  /** Takes what computes it. */
  public Lazy(Supplier<T> supplier) {
    this.supplier = supplier;
  }

  /** Returns it. */
  public synchronized T get() {
    if (value == null) {
      value = supplier.get();
    }
    return value;
  }
}
