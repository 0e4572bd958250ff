package dev.drover.criteria.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A k-d tree with tight boxes, which finds the site that should cut a Voronoi cell next. */
final class SiteTree {
  private static final int LEAF_SIZE = 8;

  /** Keeps rounding from hiding a site on the rim of the ball. */
  private static final double SLACK = 1 + 1e-12;

  private final double[] lower;
  private final double[] upper;
  private final List<SiteTree> halves;
  private final double[][] leaves;

  private SiteTree(double[] lower, double[] upper, List<SiteTree> halves, double[][] leaves) {
    this.lower = lower;
    this.upper = upper;
    this.halves = halves;
    this.leaves = leaves;
  }

  /** Takes over an array of at least one site, and reorders it. */
  static SiteTree of(double[][] sites) {
    double[] lower = sites[0].clone();
    double[] upper = sites[0].clone();
    int widest = 0;
    for (int j = 0; j < lower.length; j++) {
      for (double[] site : sites) {
        lower[j] = Math.min(lower[j], site[j]);
        upper[j] = Math.max(upper[j], site[j]);
      }
      widest = upper[j] - lower[j] > upper[widest] - lower[widest] ? j : widest;
    }
    if (sites.length <= LEAF_SIZE) {
      return new SiteTree(lower, upper, List.of(), sites);
    }
    int axis = widest;
    Arrays.sort(sites, Comparator.comparingDouble(site -> site[axis]));
    int middle = sites.length / 2;
    List<SiteTree> halves =
        List.of(
            of(Arrays.copyOf(sites, middle)), of(Arrays.copyOfRange(sites, middle, sites.length)));
    return new SiteTree(lower, upper, halves, new double[0][]);
  }

  /**
   * Returns the site nearest to a target among those that pass a test, which none outside the given
   * ball does.
   */
  double @Nullable [] nearest(
      double[] target, double[] centre, double radius, Predicate<double[]> test) {
    Search search = new Search(target, centre, SLACK * radius * radius, test);
    search.visit(this, 0);
    return search.found;
  }

  static double squaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += (x[j] - y[j]) * (x[j] - y[j]);
    }
    return sum;
  }

  private double squaredGap(double[] point) {
    double sum = 0;
    for (int j = 0; j < point.length; j++) {
      double below = lower[j] - point[j];
      double above = point[j] - upper[j];
      double gap = below > 0 ? below : above > 0 ? above : 0;
      sum += gap * gap;
    }
    return sum;
  }

  private static final class Search {
    private final double[] target;
    private final double[] centre;
    private final double squaredRadius;
    private final Predicate<double[]> test;
    private double least = Double.POSITIVE_INFINITY;
    private double @Nullable [] found;

    Search(double[] target, double[] centre, double squaredRadius, Predicate<double[]> test) {
      this.target = target;
      this.centre = centre;
      this.squaredRadius = squaredRadius;
      this.test = test;
    }

    void visit(SiteTree tree, double squaredGap) {
      if (squaredGap >= least || tree.squaredGap(centre) > squaredRadius) {
        return;
      }
      for (double[] site : tree.leaves) {
        double distance = squaredDistance(site, target);
        if (distance < least && squaredDistance(site, centre) <= squaredRadius && test.test(site)) {
          least = distance;
          found = site;
        }
      }
      if (!tree.halves.isEmpty()) {
        double first = tree.halves.get(0).squaredGap(target);
        double second = tree.halves.get(1).squaredGap(target);
        int nearer = first <= second ? 0 : 1;
        visit(tree.halves.get(nearer), Math.min(first, second));
        visit(tree.halves.get(1 - nearer), Math.max(first, second));
      }
    }
  }
}
