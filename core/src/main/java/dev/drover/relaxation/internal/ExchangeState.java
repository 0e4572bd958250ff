package dev.drover.relaxation.internal;

import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.KrigingSystem;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A design among N sites, with what it takes to price the exchange of any of its n points for any
 * site in O(1). An exchange is two updates of rank one, in O(n N). The names are those of {@link
 * ErrorIntegrals}; A is the inverse of the kriging system. An instance serves one thread.
 */
final class ExchangeState {
  /** A site that would add less than this share of the mean variance repeats a chosen one. */
  private static final double MIN_VARIANCE = 1e-5;

  /** A point with a smaller entry in A is all that determines some term of the trend. */
  private static final double MIN_PRECISION = 1e-6;

  private final KrigingBasis sites;
  private final ErrorIntegrals integrals;
  private final int fixed;

  /** The site in each slot. The first slots are fixed. */
  private final int[] chosen;

  private double imse;

  /**
   * The columns of A. Each solves its own equations up to rounding, which its transpose does not
   * when the system is ill-conditioned. So no update relies on the symmetry of A.
   */
  private double[][] inverse;

  private double[][] gram;
  private double[][] weights;
  private double[][] couplings;
  private double[] variances;
  private double[] squares;
  private int updates;

  ExchangeState(KrigingBasis sites, ErrorIntegrals integrals, int fixed, int[] design) {
    this.sites = sites;
    this.integrals = integrals;
    this.fixed = fixed;
    chosen = IntStream.concat(IntStream.range(0, fixed), Arrays.stream(design)).toArray();
    refresh();
  }

  /** Computes everything afresh, which clears the rounding that updates have gathered. */
  void refresh() {
    double[][] rows = Arrays.stream(chosen).mapToObj(sites::row).toArray(double[][]::new);
    KrigingSystem system = sites.subset(chosen).process(0).system();
    inverse = Matrices.transpose(system.inverse());
    weights = system.solve(rows);
    variances = Matrices.addColumnProducts(rows, weights, new double[sites.size()]);
    Arrays.setAll(variances, x -> 1 - variances[x]);
    ErrorIntegrals.Moments moments = integrals.moments(chosen, system, weights);
    imse = moments.imse().value();
    squares = moments.squares();
    couplings = moments.couplings();
    gram = moments.imse().gram();
    updates = 0;
  }

  double imse() {
    return imse;
  }

  /** Returns the number of points that may move. */
  int size() {
    return chosen.length - fixed;
  }

  /** Returns the site of each point. */
  int[] design() {
    return Arrays.copyOfRange(chosen, fixed, chosen.length);
  }

  /** Returns by how much the IMSE would rise without a point, in the median. */
  double worth() {
    double[] rises =
        IntStream.range(fixed, chosen.length)
            .mapToDouble(i -> Math.min(imse, Math.abs(gram[i][i] / inverse[i][i])))
            .sorted()
            .toArray();
    return rises[rises.length / 2];
  }

  /**
   * Writes how the IMSE would change if a point moved to each site: by 0 for its own, and by
   * infinity for one that is taken.
   */
  void price(int point, double[] changes) {
    int slot = fixed + point;
    double precision = inverse[slot][slot];
    double own = gram[slot][slot];
    double[] weight = weights[slot];
    double[] coupling = couplings[slot];
    double least = MIN_VARIANCE * Math.max(MIN_PRECISION, imse * precision);
    for (int x = fixed; x < changes.length; x++) {
      double left = variances[x] * precision + weight[x] * weight[x];
      changes[x] =
          left > least
              ? (own * variances[x] - precision * squares[x] - 2 * weight[x] * coupling[x]) / left
              : Double.POSITIVE_INFINITY;
    }
    for (int site : chosen) {
      changes[site] = Double.POSITIVE_INFINITY;
    }
    changes[chosen[slot]] = 0;
  }

  /** Moves a point to a site, which may be its own, and returns whether it was another. */
  boolean move(int point, int site) {
    int slot = fixed + point;
    if (site == chosen[slot]) {
      return false;
    }
    if (++updates > integrals.mostUpdates(chosen.length) || inverse[slot][slot] < MIN_PRECISION) {
      chosen[slot] = site;
      refresh();
    } else {
      remove(slot);
      add(slot, site);
    }
    return true;
  }

  /** Leaves the slot's rows and columns 0. Of the fixed slots, only the weights are kept up. */
  private void remove(int slot) {
    double spread = 1 / inverse[slot][slot];
    double own = gram[slot][slot];
    double[] shares = Vectors.scaled(spread, inverse[slot]);
    shares[slot] = 1;
    double[] weight = weights[slot].clone();
    double[] coupling = couplings[slot].clone();
    double[] overlaps = Vectors.linear(1, gram[slot], -own / 2, shares);
    for (int x = 0; x < weight.length; x++) {
      double regained = spread * weight[x];
      squares[x] += regained * (2 * coupling[x] + regained * own);
      variances[x] += regained * weight[x];
    }
    for (int i = 0; i < chosen.length; i++) {
      Matrices.addScaled(-shares[i], weight, weights[i]);
      if (i >= fixed) {
        double overlap = overlaps[i] - shares[i] * own / 2;
        Matrices.addScaled(-shares[i], coupling, spread * overlap, weight, couplings[i]);
        Matrices.addScaled(-shares[i], overlaps, -overlaps[i], shares, gram[i]);
        Matrices.addScaled(-inverse[i][slot], shares, inverse[i]);
      }
    }
    for (int i = fixed; i < chosen.length; i++) {
      gram[i][slot] = 0;
    }
    Arrays.fill(gram[slot], 0);
    Arrays.fill(couplings[slot], 0);
    imse += own * spread;
  }

  private void add(int slot, int site) {
    chosen[slot] = site;
    double[] shares = Matrices.column(weights, site);
    shares[slot] = -1;
    double[] row = sites.row(site);
    double[] border = Matrices.entries(row, chosen);
    double[] covariances = residual(row);
    double variance = covariances[site];
    double[] weight = Vectors.scaled(1 / variance, covariances);
    double[] products = residual(integrals.against(chosen, Vectors.scaled(-1 / variance, shares)));
    double own = products[site] / variance;
    double[] coupling = Vectors.linear(1, products, -own, covariances);
    double[] overlaps = Vectors.scaled(1 / variance, Matrices.column(couplings, site));
    double[] halfway = Vectors.linear(1, overlaps, -own / 2, shares);
    for (int x = 0; x < weight.length; x++) {
      squares[x] -= covariances[x] * (products[x] + coupling[x]);
      variances[x] -= covariances[x] * weight[x];
    }
    for (int i = 0; i < chosen.length; i++) {
      Matrices.addScaled(-shares[i], weight, weights[i]);
      if (i >= fixed) {
        Matrices.addScaled(-overlaps[i], covariances, -shares[i], coupling, couplings[i]);
        Matrices.addScaled(-shares[i], halfway, -halfway[i], shares, gram[i]);
        double share = i == slot ? -1 : Vectors.dot(inverse[i], border);
        Matrices.addScaled(share / variance, shares, inverse[i]);
      }
    }
    imse -= own * variance;
  }

  /** Takes from values at the sites their prediction from those at the chosen ones, in place. */
  private double[] residual(double[] values) {
    double[] known = Matrices.entries(values, chosen);
    for (int i = 0; i < known.length; i++) {
      Matrices.addScaled(-known[i], weights[i], values);
    }
    return values;
  }
}
