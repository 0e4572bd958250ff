package dev.drover.linalg.internal;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss–Legendre rule on [0, 1]. */
public final class Gauss {
  public static final int NODES = 16;

  private static final GaussIntegrator RULE =
      new GaussIntegratorFactory().legendreHighPrecision(NODES, 0, 1);

  private Gauss() {}

  public static double node(int index) {
    return RULE.getPoint(index);
  }

  public static double weight(int index) {
    return RULE.getWeight(index);
  }

  public static double integrate(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      sum += weight(i) * function.applyAsDouble(from + (to - from) * node(i));
    }
    return sum * (to - from);
  }
}
