/**
 * Solves every Gaussian process in Drover.
 *
 * <p>{@code GaussianProcess} factorises the kernel matrix, {@code TrendBasis} has the terms of the
 * trend, and {@code KrigingSystem} joins the two. {@code ConditionalKernel} is the covariance that
 * is left, and {@code Imse} its integral. {@code HyperparameterSearch} fits length scales and
 * nuggets to any loss. These paths are apart on purpose:
 *
 * <ul>
 *   <li>{@code BlueSolver} projects the trend out before it factorises. That keeps the digits of
 *       the best weights at long length scales, which tests check against 50-digit values.
 *   <li>{@code CubeIntegrals} has closed forms whose sums cancel by 20 digits and more, so it works
 *       with 32 digits where {@code Overlaps} has doubles.
 *   <li>{@code InteractionFit} has two parameters for each input, too many for a search without
 *       gradients.
 *   <li>{@code Interpolator} is the fit of Pronzato and Rendas (2021), Section 5.2. Their Figure 8
 *       needs the exact minimum of the leave-one-out error, and the usual search stops at steps of
 *       9%.
 *   <li>{@code BoundedLikelihoodFit} is the fit of Fekhari et al. (2022), Section 4.1. Their
 *       Figures 4 to 6 need the exact maximum of the likelihood, within their bounds on the length
 *       scales.
 *   <li>{@code RunningInverse} serves searches that move one point at a time. It updates the
 *       inverse in O(n²), where a new factor takes O(n³).
 *   <li>{@code StackingWeights} stops short of the exact minimum on the simplex, and the posterior
 *       was tuned with that.
 * </ul>
 */
package dev.drover.kriging.internal;
