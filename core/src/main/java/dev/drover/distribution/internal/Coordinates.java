package dev.drover.distribution.internal;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Transforms points one input at a time. */
public final class Coordinates {
  private Coordinates() {}

  /** Applies each input's own function to it. The results must be finite. */
  public static Points map(Points points, IntFunction<DoubleUnaryOperator> functionOfInput) {
    Tiles mapped = Tiles.allocate(points.dimension(), points.size());
    for (int j = 0; j < points.dimension(); j++) {
      DoubleUnaryOperator function = functionOfInput.apply(j);
      for (int t = 0; t < mapped.tileCount(); t++) {
        double[] from = Tiles.of(points).tile(t)[j];
        double[] to = mapped.tile(t)[j];
        for (int i = 0; i < mapped.count(t); i++) {
          to[i] = function.applyAsDouble(from[i]);
        }
      }
    }
    return mapped.asPoints();
  }

  /** Returns √12 standard deviations of each input, or 1 for an input that is constant. */
  public static double[] spreads(Points points) {
    return IntStream.range(0, points.dimension())
        .mapToObj(Tiles.of(points)::column)
        .mapToDouble(
            column -> Range.of(column).isPoint() ? 1 : Math.sqrt(12 * Vectors.variance(column)))
        .toArray();
  }

  /** Returns the rows with each input divided by its unit. */
  public static double[][] inUnits(Points points, double[] units) {
    return map(points, j -> x -> x / units[j]).toArray();
  }

  /** Returns some inputs of the points. */
  public static Points select(Points points, int[] inputs) {
    return Tiles.ofColumns(
        Arrays.stream(inputs).mapToObj(Tiles.of(points)::column).toArray(double[][]::new));
  }
}
