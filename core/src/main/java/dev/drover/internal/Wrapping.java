package dev.drover.internal;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The way into and out of a public class that wraps an internal one. It lets Drover's other
 * packages at the content while the class has no public member that names it.
 *
 * @param <W> the public class, whose static initialiser calls {@link #define}
 * @param <C> its content
 */
public final class Wrapping<W, C> {
  private record Ways<W, C>(@Nullable Function<C, W> in, Function<W, C> out) {}

  private final Class<W> wrapper;
  private volatile @Nullable Ways<W, C> ways;

  /** Starts undefined. */
  public Wrapping(Class<W> wrapper) {
    this.wrapper = wrapper;
  }

  /**
   * Takes the wrapper's private constructor and its field, once. One that holds more than this
   * content has no such constructor.
   */
  public void define(@Nullable Function<C, W> wrap, Function<W, C> unwrap) {
    if (ways != null) {
      throw new IllegalStateException(wrapper + " is defined already");
    }
    ways = new Ways<>(wrap, unwrap);
  }

  /** Returns the public face of some content. */
  public W wrap(C content) {
    return Objects.requireNonNull(ways().in, "there is no way in").apply(content);
  }

  /** Returns the content, not a copy. */
  public C unwrap(W wrapped) {
    return ways().out.apply(wrapped);
  }

  private Ways<W, C> ways() {
    if (ways == null) {
      try {
        MethodHandles.lookup().ensureInitialized(wrapper);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(wrapper + " is not public", e);
      }
    }
    return Objects.requireNonNull(ways);
  }
}
