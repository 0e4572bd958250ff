package dev.drover.relaxation.internal;

import dev.drover.kriging.internal.Imse;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.KrigingSystem;
import java.io.Serializable;

/**
 * The integrals over μ that an exchange needs, for a list of {@link KrigingBasis} among which it
 * chooses. Below, λᵢ is the kriging weight of a chosen site and c the covariance of the kriging
 * error.
 */
sealed interface ErrorIntegrals extends Serializable permits OverlapTable, NodeTable {
  /**
   * The integrals of one design.
   *
   * @param squares ∫ c(q, x)² for each site x
   * @param couplings ∫ λᵢ(q) c(q, x), a row for each chosen site
   */
  record Moments(Imse imse, double[] squares, double[][] couplings) {}

  /** Takes the system of the chosen sites, and its solution for every site. */
  Moments moments(int[] chosen, KrigingSystem system, double[][] weights);

  /** Returns the integral of each site's function times a combination of those of some sites. */
  double[] against(int[] sites, double[] coefficients);

  /** Returns after how many exchanges among so many chosen sites to compute everything afresh. */
  int mostUpdates(int chosen);
}
