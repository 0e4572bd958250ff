package dev.drover.relaxation.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Measure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Measures on few points that stand for ones on many. */
public final class Thinning {
  private Thinning() {}

  /** Returns a measure on at most so many of the points, which is not known as a product. */
  public static Measure of(Measure measure, int count) {
    if (measure.size() <= count) {
      return listed(measure);
    }
    return measure.factors().size() > 1
        ? ofProduct(measure.factors(), count)
        : ofList(measure, count);
  }

  /** Returns the same measure as a plain list of its points. */
  public static Measure listed(Measure measure) {
    return measure.factors().size() > 1 ? Measure.of(measure.points(), measure.weights()) : measure;
  }

  private static Measure ofProduct(List<Measure> factors, int count) {
    Tiles unit = Tiles.of(Sobol.scrambled(factors.size(), Nodes.SEED).first(count));
    double[][] drawn = new double[factors.size()][];
    Arrays.setAll(drawn, j -> quantiles(factors.get(j), unit.column(j)));
    return Measure.of(Tiles.ofColumns(drawn), Vectors.filled(count, 1));
  }

  private static double[] quantiles(Measure axis, double[] probabilities) {
    double[] below = axis.weights();
    for (int i = 1; i < below.length; i++) {
      below[i] += below[i - 1];
    }
    return Arrays.stream(probabilities)
        .mapToInt(probability -> Arrays.binarySearch(below, probability))
        .map(found -> Math.min(below.length - 1, found < 0 ? -found - 1 : found))
        .mapToDouble(level -> axis.points().get(level, 0))
        .toArray();
  }

  /** Takes representative points. One that is listed several times gets their mean weight. */
  private static Measure ofList(Measure measure, int count) {
    Points all = measure.points();
    double[] weights = measure.weights();
    Map<PointKey, double[]> totals = new HashMap<>();
    for (int i = 0; i < weights.length; i++) {
      double[] total = totals.computeIfAbsent(key(all, i), absent -> new double[2]);
      total[0] += weights[i];
      total[1]++;
    }
    Points kept = Nodes.atMost(Distribution.ofSample(all), count);
    return Measure.of(
        kept,
        IntStream.range(0, count)
            .mapToObj(i -> totals.get(key(kept, i)))
            .mapToDouble(total -> total[0] / total[1])
            .toArray());
  }

  private static PointKey key(Points points, int row) {
    return new PointKey(points.row(row), points.dimension());
  }
}
