package dev.drover.distribution.internal;

import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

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
}
