package dev.drover.optimize.internal.imse;

import dev.drover.kriging.internal.Imse;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.ChangeTracker;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.TrialInverse;
import dev.drover.points.Points;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.internal.ImseModel;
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

  private TrialInverse inverse;
  private double value;
  private double trial;
  private int updates;

  /** One factor of the overlaps, with each site's values at its nodes times √weight. */
  private record Factor(Points nodes, double[] roots, double[][] values, double[][] overlaps) {}

  ImseTracker(ImseModel model, MutableDesign layout, double nugget) {
    super(layout);
    this.model = model;
    this.nugget = nugget;
    KrigingBasis sites = sites();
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

    refresh();
  }

  /** Returns the arithmetic of one trial exchange, in about nanoseconds. */
  static double cost(ImseModel model, int size) {
    double total = model.fixed().size() + size;
    double nodes = model.overlapCost() / model.factors().size();
    return 12_000 + 2 * total * total + 2 * (total + 10) * nodes;
  }

  private KrigingBasis sites() {
    return model.fixed().with(layout.points(layout.fixed()));
  }

  private void refresh() {
    inverse = new TrialInverse(invert(sites()));
    value = Imse.of(inverse.current(), overlaps);
    updates = 0;
  }

  private double[][] invert(KrigingBasis sites) {
    return sites.process(nugget).system().inverse();
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  protected double changed() {
    while (!undo.isEmpty()) {
      undo.pop().run();
    }
    KrigingBasis sites = sites();
    for (int c = 0; c < change.count(); c++) {
      int row = change.row(c);
      for (int j = 0; j < factors.size(); j++) {
        if (factors.size() == 1 || change.point(c)[j] != layout.column(j)[row]) {
          renew(factors.get(j), model.part(sites.only(row), j), terms + row);
        }
      }
    }
    if (layout.size() <= change.count() + terms) {
      // Too few points would be left to determine the trend.
      inverse.offer(invert(sites));
    } else if (!inverse.attempt(change.rows(terms), site -> sites.row(site, nugget), 4 * nugget)) {
      return Double.POSITIVE_INFINITY;
    }
    trial = Imse.of(inverse.trial(), overlaps);
    return trial > 0 ? trial : Double.POSITIVE_INFINITY;
  }

  private void renew(Factor factor, KrigingBasis lone, int site) {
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

  @Override
  protected void keep() {
    undo.clear();
    inverse.keep();
    value = trial;
    if (++updates >= overlaps.length) {
      refresh();
    }
  }
}
