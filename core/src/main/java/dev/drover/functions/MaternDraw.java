package dev.drover.functions;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;

/**
 * A draw from a centred Gaussian process with variance 1 and an isotropic Matérn covariance of
 * length scale 0.4 √d, as a sum of plane waves that can be evaluated anywhere.
 *
 * <p>A Matérn covariance of smoothness ν is the mean of Gaussian ones whose squared length is
 * scaled by a gamma variable s of shape and rate ν. The waves are spread evenly over log s and
 * weighted by its density. Drawing s itself would leave only a few short waves, and it is those
 * that make up a model's error.
 */
final class MaternDraw implements TestFunction {
  private static final int WAVES = 1024;
  private static final double MIN_LOG_SCALE = -14;
  private static final double MAX_LOG_SCALE = 3;

  /** In turns for a unit of each input. */
  private final double[][] frequencies;

  private final double[] phases = new double[WAVES];
  private final double[] amplitudes = new double[WAVES];

  MaternDraw(double smoothness, int dimension, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    frequencies = new double[WAVES][dimension];
    double[] variances = new double[WAVES];
    for (int k = 0; k < WAVES; k++) {
      double logScale = MIN_LOG_SCALE + (MAX_LOG_SCALE - MIN_LOG_SCALE) * (k + 0.5) / WAVES;
      double scale = StrictMath.exp(logScale);
      double length = lengthScale(dimension) * Math.sqrt(scale);
      Arrays.setAll(frequencies[k], j -> random.nextGaussian() / (2 * Math.PI * length));
      phases[k] = random.nextDouble();
      variances[k] = StrictMath.exp(smoothness * (logScale - scale));
    }
    double total = Vectors.sum(variances);
    // A Rayleigh amplitude and a uniform phase make each wave exactly normal at every point.
    Arrays.setAll(
        amplitudes,
        k -> Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()) * variances[k] / total));
  }

  static double lengthScale(int dimension) {
    return 0.4 * Math.sqrt(dimension);
  }

  /** Returns a smooth draw in two inputs, chosen at random, on which the others have no effect. */
  static TestFunction ofTwoInputs(int dimension, long seed) {
    RandomGenerator random = Seeds.generator(Seeds.derive(seed, "inputs"));
    int first = random.nextInt(dimension);
    int second = (first + 1 + random.nextInt(dimension - 1)) % dimension;
    TestFunction plane = new MaternDraw(2.5, 2, seed);
    return points -> {
      Points.Builder active = Points.builder(2);
      for (int i = 0; i < points.size(); i++) {
        active.add(points.get(i, first), points.get(i, second));
      }
      return plane.values(active.build());
    };
  }

  @Override
  public double[] values(Points points) {
    Loops loops = Loops.get();
    double[] wave = new double[STRIP];
    return Tiles.of(points)
        .evaluate(
            (tile, count, out) -> {
              Arrays.fill(out, 0);
              for (int k = 0; k < WAVES; k++) {
                Arrays.fill(wave, phases[k]);
                loops.addCombination(1, frequencies[k], 0, tile, 0, tile.length, count, wave);
                cosine(wave, count);
                loops.linear(amplitudes[k], wave, 1, out, count, out);
              }
            });
  }

  /**
   * Replaces each t by cos 2πt, to 10⁻⁷. Unlike the library's cosine, the series has the same bits
   * everywhere and is simple enough for the compiler to vectorise.
   */
  static void cosine(double[] turns, int count) {
    for (int i = 0; i < count; i++) {
      turns[i] = 2 * Math.PI * (0.25 - Math.abs(turns[i] - Math.rint(turns[i])));
    }
    for (int i = 0; i < count; i++) {
      double x = turns[i];
      double s = x * x;
      double tail = 1.0 / 5040 - s * (1.0 / 362_880 - s * (1.0 / 39_916_800));
      turns[i] = x * (1 - s * (1.0 / 6 - s * (1.0 / 120 - s * tail)));
    }
  }
}
