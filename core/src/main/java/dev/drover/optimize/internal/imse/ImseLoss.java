package dev.drover.optimize.internal.imse;

import dev.drover.kriging.internal.Imse;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.KrigingSystem;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.discrepancy.KernelParts;
import dev.drover.optimize.internal.discrepancy.Pairs;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.points.Points;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.internal.ImseModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The IMSE of points that move freely, under a known mean or an unknown trend.
 *
 * <p>With λ the kriging weights, its gradient in xᵢ is 2 Σⱼ ∂K(xᵢ, xⱼ) ∫ λᵢ λⱼ − 2 ∫ λᵢ(q) ∂K(xᵢ,
 * q), in which the terms of the trend count among the xⱼ. For a product the integrals are taken one
 * input at a time.
 */
final class ImseLoss implements SmoothLoss {
  private final ImseModel model;
  private final double nugget;
  private final List<Nodes> factors;
  private final Pairs pairs;

  /** The nodes of one input, or of all. */
  private record Nodes(Points points, double[] weights, MutableDesign layout, Pairs pairs) {}

  /**
   * The IMSE, with what its gradient needs besides.
   *
   * @param pulls for each factor and site, what multiplies the kernel's slope at each node
   */
  private record Parts(Imse imse, List<double[][]> pulls) {}

  /** Takes a nugget that keeps twin points from making the system singular. */
  ImseLoss(ImseModel model, int size, double nugget) {
    this.model = model;
    this.nugget = nugget;
    List<Measure> measures = model.factors();
    factors = IntStream.range(0, measures.size()).mapToObj(j -> nodes(model, j)).toList();
    Points train = model.fixed().points();
    pairs = new KernelParts(model.fixed().kernel(), train.dimension()).pairs(train.size() + size);
  }

  private static Nodes nodes(ImseModel model, int factor) {
    Measure measure = model.factors().get(factor);
    Points points = measure.points();
    KernelParts parts =
        new KernelParts(model.part(model.fixed(), factor).kernel(), points.dimension());
    MutableDesign layout = MutableDesign.of(points, Points.empty(points.dimension()));
    return new Nodes(points, measure.weights(), layout, parts.pairs(points.size()));
  }

  /** Returns the arithmetic of one evaluation, in about nanoseconds. */
  static double cost(ImseModel model, int size) {
    double total = model.fixed().size() + size;
    int dimension = model.measure().dimension();
    double perNode = 0.3 * total * total + 12.0 * size * dimension / model.factors().size();
    return model.overlapCost() * (perNode + 5 * total)
        + total * total * (0.5 * total + 15 * dimension);
  }

  @Override
  public double evaluate(MutableDesign layout, double[][] gradient) {
    KrigingBasis sites = model.fixed().with(layout.points(layout.fixed()));
    KrigingSystem system = sites.process(nugget).system();
    Parts parts = factors.size() == 1 ? byNodes(sites, system) : byInputs(sites, system);
    int terms = sites.terms().count();
    for (int i = layout.fixed(); i < layout.size(); i++) {
      double[] point = layout.point(i);
      double[] shares = Arrays.copyOfRange(parts.imse.gram()[terms + i], terms, sites.size());
      addSlopes(pairs, layout, point, Vectors.scaled(2, shares), gradient[i]);
      for (int term = 1; term < terms; term++) {
        gradient[i][sites.terms().inputs()[term]] +=
            2 * sites.terms().slope(term) * parts.imse.gram()[terms + i][term];
      }
      for (int j = 0; j < factors.size(); j++) {
        Nodes nodes = factors.get(j);
        double[] part = Arrays.copyOfRange(point, j, j + nodes.layout.dimension());
        double[] slopes = new double[part.length];
        addSlopes(nodes.pairs, nodes.layout, part, parts.pulls.get(j)[terms + i], slopes);
        for (int k = 0; k < slopes.length; k++) {
          gradient[i][j + k] -= 2 * slopes[k];
        }
      }
    }
    return parts.imse.value() > 0 ? parts.imse.value() : Double.POSITIVE_INFINITY;
  }

  private static void addSlopes(
      Pairs pairs, MutableDesign others, double[] point, double[] weights, double[] sum) {
    double[] states = new double[others.size()];
    pairs.states(others, point, states);
    pairs.addGradient(others, point, states, weights, sum);
  }

  private Parts byNodes(KrigingBasis sites, KrigingSystem system) {
    Nodes nodes = factors.get(0);
    double[][] values = sites.at(nodes.points);
    double[][] weights = system.solve(values);
    double[][] pulls = Matrices.scaleColumns(Matrices.copy(weights), nodes.weights);
    return new Parts(Imse.atNodes(values, weights, pulls), List.<double[][]>of(pulls));
  }

  private Parts byInputs(KrigingBasis sites, KrigingSystem system) {
    int count = factors.size();
    double[][][] weighed = new double[count][][];
    double[][][] overlaps = new double[count][][];
    double[][][] before = new double[count + 1][][];
    before[0] = new double[sites.size()][];
    Arrays.fill(before[0], Vectors.filled(sites.size(), 1));
    for (int j = 0; j < count; j++) {
      double[][] values = sites.along(j).at(factors.get(j).points);
      double[][] byNode = Matrices.transpose(values);
      weighed[j] = Matrices.scaleColumns(values, factors.get(j).weights);
      overlaps[j] = Matrices.product(weighed[j], byNode);
      before[j + 1] = entrywise(before[j], overlaps[j]);
    }
    double[][] after = system.inverse();
    double[][][] pulls = new double[count][][];
    for (int j = count - 1; j >= 0; j--) {
      pulls[j] = Matrices.product(entrywise(before[j], after), weighed[j]);
      after = entrywise(after, overlaps[j]);
    }
    return new Parts(Imse.of(system, before[count]), List.of(pulls));
  }

  private static double[][] entrywise(double[][] a, double[][] b) {
    return Matrices.multiply(Matrices.copy(a), b);
  }
}
