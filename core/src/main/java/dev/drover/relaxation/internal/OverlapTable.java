package dev.drover.relaxation.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kriging.internal.Imse;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.KrigingSystem;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.relaxation.Measure;
import java.util.Arrays;
import java.util.List;

/**
 * Integrals from a table of the overlaps ∫ K(x, q) K(q, y) dμ(q), after which no exchange visits a
 * node. The overlaps cancel down to the square of the variance, so that must not be too small.
 *
 * @param rows the overlaps of the first sites, which alone can be chosen, with all
 * @param own the overlap of each site with itself
 */
record OverlapTable(double[][] rows, double[] own) implements ErrorIntegrals {
  static OverlapTable of(ImseModel model, KrigingBasis sites, int count) {
    List<Measure> factors = model.factors();
    OverlapTable table = ofFactor(factors.get(0), model.part(sites, 0), count);
    for (int j = 1; j < factors.size(); j++) {
      OverlapTable next = ofFactor(factors.get(j), model.part(sites, j), count);
      Matrices.multiply(table.rows, next.rows);
      Matrices.multiply(table.own, next.own);
    }
    return table;
  }

  private static OverlapTable ofFactor(Measure measure, KrigingBasis sites, int count) {
    double[][] rows = new double[count][sites.size()];
    double[] own = new double[sites.size()];
    double[] roots = Matrices.roots(measure.weights());
    for (int first = 0; first < roots.length; first += STRIP) {
      int end = Math.min(roots.length, first + STRIP);
      double[][] values =
          Matrices.scaleColumns(
              sites.at(measure.points().range(first, end - first)),
              Arrays.copyOfRange(roots, first, end));
      double[][] byNode = Matrices.transpose(values);
      Matrices.addColumnProducts(byNode, byNode, own);
      if (count == sites.size()) {
        Matrices.addUpperProduct(values, byNode, rows);
      } else {
        Matrices.addProduct(1, values, byNode, rows);
      }
    }
    if (count == sites.size()) {
      Matrices.mirror(rows);
    }
    return new OverlapTable(rows, own);
  }

  @Override
  public Moments moments(int[] chosen, KrigingSystem system, double[][] weights) {
    double[][] overlaps = Arrays.stream(chosen).mapToObj(i -> rows[i]).toArray(double[][]::new);
    double[][] among = Matrices.columns(overlaps, chosen);
    double[][] residuals = Matrices.copy(overlaps);
    Matrices.addProduct(-1, among, weights, residuals);
    double[] explained = Matrices.addColumnProducts(weights, overlaps, new double[own.length]);
    Matrices.addColumnProducts(weights, residuals, explained);
    return new Moments(
        Imse.of(system, among), Vectors.difference(own, explained), system.solve(residuals));
  }

  @Override
  public double[] against(int[] sites, double[] coefficients) {
    return Matrices.combination(
        coefficients, Arrays.stream(sites).mapToObj(i -> rows[i]).toArray(double[][]::new));
  }

  @Override
  public int mostUpdates(int chosen) {
    return Math.max(32, 4 * chosen);
  }
}
