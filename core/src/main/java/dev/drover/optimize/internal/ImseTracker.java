package dev.drover.optimize.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.internal.ImseModel;
import dev.drover.relaxation.internal.Sites;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Follows the IMSE as 1 − trace(A H), with A the inverse of the kriging system and H the overlaps.
 * A row that moves costs two updates of rank one in A, and a new row of H.
 */
final class ImseTracker extends ChangeTracker {
  private final ImseModel model;
  private final double nugget;
  private final int terms;
  private final List<Factor> factors;
  private final double[][] overlaps;

  /** What restores the factors, if the last trial is not kept. */
  private final Deque<Runnable> undo = new ArrayDeque<>();

  private double[][] inverse;
  private double[][] trialInverse;
  private double value;
  private double trial;
  private int updates;

  /** One factor of the overlaps, with each site's values at its nodes times √weight. */
  private record Factor(Points nodes, double[] roots, double[][] values, double[][] overlaps) {}

  ImseTracker(ImseModel model, Layout layout, double nugget) {
    super(layout);
    this.model = model;
    this.nugget = nugget;
    Sites sites = sites();
    terms = sites.terms().count();
    List<Measure> measures = model.factors();
    Factor[] parts = new Factor[measures.size()];
    for (int j = 0; j < parts.length; j++) {
      Points nodes = measures.get(j).points();
      double[] roots = Matrices.roots(measures.get(j).weights());
      double[][] values = Matrices.scaleColumns(model.part(sites, j).at(nodes), roots);
      parts[j] = new Factor(nodes, roots, values, Matrices.gram(values));
    }
    factors = List.of(parts);
    overlaps = new double[sites.size()][sites.size()];
    for (int site = 0; site < overlaps.length; site++) {
      multiplyOut(site);
    }
    trialInverse = new double[sites.size()][sites.size()];
    refresh();
  }

  /** Returns the arithmetic of one trial exchange, in about nanoseconds. */
  static double cost(ImseModel model, int size) {
    double total = model.fixed().size() + size;
    double nodes = model.overlapCost() / model.factors().size();
    return 12_000 + 2 * total * total + 2 * (total + 10) * nodes;
  }

  private Sites sites() {
    return model.fixed().with(layout.points(layout.fixed()));
  }

  private void refresh() {
    inverse = sites().system(nugget).solve(Matrices.identity(overlaps.length));
    value = 1 - Matrices.inner(inverse, overlaps);
    updates = 0;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  double changed() {
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
    Sites sites = sites();
    for (int c = 0; c < change.count(); c++) {
      int row = change.row(c);
      for (int j = 0; j < factors.size(); j++) {
        if (factors.size() == 1 || change.point(c)[j] != layout.column(j)[row]) {
          renew(factors.get(j), model.part(sites.only(row), j), terms + row);
        }
      }
    }
    if (layout.size() <= change.count() + terms) {
      trialInverse = sites.system(nugget).solve(Matrices.identity(overlaps.length));
    } else if (!border(sites)) {
      return Double.POSITIVE_INFINITY;
    }
    trial = 1 - Matrices.inner(trialInverse, overlaps);
    return trial > 0 ? trial : Double.POSITIVE_INFINITY;
  }

  private void renew(Factor factor, Sites lone, int site) {
    double[] values = factor.values[site];
    double[] row = factor.overlaps[site].clone();
    undo.push(() -> set(factor, site, values, row));
    double[] fresh = Vectors.product(lone.at(factor.nodes)[0], factor.roots);
    factor.values[site] = fresh;
    double[] products = new double[row.length];
    Arrays.setAll(products, i -> Vectors.dot(fresh, factor.values[i]));
    set(factor, site, fresh, products);
  }

  private void set(Factor factor, int site, double[] values, double[] row) {
    factor.values[site] = values;
    setBothWays(factor.overlaps, site, row);
    multiplyOut(site);
  }

  private void multiplyOut(int site) {
    double[] row = Vectors.filled(overlaps.length, 1);
    factors.forEach(factor -> Matrices.multiply(row, factor.overlaps[site]));
    setBothWays(overlaps, site, row);
  }

  private static void setBothWays(double[][] symmetric, int site, double[] row) {
    for (int i = 0; i < row.length; i++) {
      symmetric[site][i] = row[i];
      symmetric[i][site] = row[i];
    }
  }

  /** Takes the moved rows out of A and borders it with the new ones, unless one repeats a point. */
  private boolean border(Sites sites) {
    for (int i = 0; i < inverse.length; i++) {
      System.arraycopy(inverse[i], 0, trialInverse[i], 0, inverse.length);
    }
    for (int c = 0; c < change.count(); c++) {
      int site = terms + change.row(c);
      addOuter(-1 / trialInverse[site][site], trialInverse[site].clone());
      setBothWays(trialInverse, site, new double[inverse.length]);
    }
    for (int c = 0; c < change.count(); c++) {
      int site = terms + change.row(c);
      double[] row = sites.row(site);
      double[] weights = Matrices.combination(row, trialInverse);
      double variance = 1 + nugget - Vectors.dot(row, weights);
      if (!(variance > 4 * nugget)) {
        return false;
      }
      weights[site] = -1;
      addOuter(1 / variance, weights);
    }
    return true;
  }

  private void addOuter(double weight, double[] x) {
    for (int i = 0; i < x.length; i++) {
      Matrices.addScaled(weight * x[i], x, trialInverse[i]);
    }
  }

  @Override
  void keep() {
    undo.clear();
    double[][] spare = inverse;
    inverse = trialInverse;
    trialInverse = spare;
    value = trial;
    if (++updates >= overlaps.length) {
      refresh();
    }
  }
}
