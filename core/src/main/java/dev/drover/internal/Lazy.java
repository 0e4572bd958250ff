package dev.drover.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed at most once, when it is first needed. */
public final class Lazy<T> {
  private final Supplier<T> supplier;
  private final Lock lock = new ReentrantLock();
  private @Nullable T value;

  /** Takes what computes it. */
  public Lazy(Supplier<T> supplier) {
    this.supplier = supplier;
  }

  /**
   * Has a free core compute it meanwhile, if there is one. A failure there is met again by {@link
   * #get}.
   */
  public void prepare() {
    ForkJoinPool.commonPool().execute(ForkJoinTask.adapt(this::computeUnlessBegun));
  }

  /**
   * A thread of the pool must not wait here: whoever has begun may need it for a parallel stream.
   */
  private void computeUnlessBegun() {
    if (lock.tryLock()) {
      try {
        get();
      } finally {
        lock.unlock();
      }
    }
  }

  /** Returns it. */
  public T get() {
    lock.lock();
    try {
      if (value == null) {
        value = supplier.get();
      }
      return value;
    } finally {
      lock.unlock();
    }
  }
}
