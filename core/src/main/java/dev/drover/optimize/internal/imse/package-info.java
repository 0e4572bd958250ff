/**
 * The search for a low integrated mean squared error.
 *
 * <p>There are 2 to 8 restarts by default. Each anneals among a working set of at most about 2,000
 * candidates, and a step is one trial for each point and one evaluation of the refinement. At most
 * six scans bring in further candidates.
 *
 * <p>Under a product kernel, independent inputs get a Gauss rule each, and a table that is a full
 * grid gets its levels, so that the integrals and the spectrum are products. Any other table gives
 * its rows, or 16,384 representative ones. Under an isotropic kernel, independent inputs get 4,096
 * to 16,384 Sobol' points. A spectrum that is no product takes 2,048 of these nodes, or up to
 * 16,384 if the truncation is given.
 *
 * <p>The fast exchanges work with squares of the variance, which rounding swamps below an IMSE of
 * about 10⁻⁴. The search then forms each covariance at up to 4,096 nodes before it squares it.
 */
package dev.drover.optimize.internal.imse;
