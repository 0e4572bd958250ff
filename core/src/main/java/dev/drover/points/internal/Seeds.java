package dev.drover.points.internal;

import java.util.SplittableRandom;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.random.RandomGenerator;

/** Random streams that depend on a seed and a name alone, never on who asks first. */
public final class Seeds {
  private static final int BITS = 52;

  private Seeds() {}

  /** Returns the seed of the stream with the given number. */
  public static long derive(long seed, long number) {
    return mix(mix(seed) + number);
  }

  /** Returns the seed of the stream with the given name. */
  public static long derive(long seed, String name) {
    long derived = derive(seed, name.length());
    for (int i = 0; i < name.length(); i++) {
      derived = derive(derived, name.charAt(i));
    }
    return derived;
  }

  /** Returns a number between 0 and 1 that is uniform over the numbers of a seed's streams. */
  public static double uniform(long seed, long number) {
    return Math.scalb((derive(seed, number) >>> (Long.SIZE - BITS)) + 0.5, -BITS);
  }

  /** Returns a generator whose values, normal ones included, are the same on every JVM. */
  public static RandomGenerator generator(long seed) {
    return new MersenneTwister(seed);
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
