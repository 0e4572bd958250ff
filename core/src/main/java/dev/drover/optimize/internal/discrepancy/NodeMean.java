package dev.drover.optimize.internal.discrepancy;

import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A potential as the mean over nodes. Values are remembered, because a search among candidates
 * returns to the same points again and again.
 */
public final class NodeMean implements PointFunction {
  private static final int MAX_REMEMBERED = 1 << 17;

  private final Pairs pairs;
  private final MutableDesign nodes;
  private final double[] states;
  private final double[] spare;
  private final Map<PointKey, Double> remembered = new HashMap<>();

  /** Takes pairs for as many rows as there are nodes. */
  public NodeMean(Pairs pairs, Points nodes) {
    this.pairs = pairs;
    this.nodes = MutableDesign.of(nodes, nodes.range(0, 0));
    this.states = new double[nodes.size()];
    this.spare = new double[nodes.size()];
  }

  @Override
  public double value(double[] point) {
    if (remembered.size() >= MAX_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(
        new PointKey(point, point.length),
        absent -> {
          pairs.states(nodes, point, states);
          return Vectors.mean(pairs.terms(states, spare));
        });
  }

  @Override
  public void addGradient(double[] point, double weight, double[] gradient) {
    pairs.states(nodes, point, states);
    pairs.addGradient(
        nodes, point, states, Vectors.filled(states.length, weight / states.length), gradient);
  }

  /** Returns the mean of the potential over the nodes. */
  public double energy() {
    return Vectors.mean(Arrays.stream(nodes.rows()).mapToDouble(this::value).toArray());
  }
}
