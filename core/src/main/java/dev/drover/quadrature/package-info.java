/**
 * Bayesian quadrature, after Pronzato and Zhigljavsky (2020). Start at {@link
 * dev.drover.quadrature.Quadrature} for the mean of a response and its error. {@link
 * dev.drover.quadrature.Integrals} estimates several moments at once and designs runs for them, and
 * {@link dev.drover.quadrature.MinimumEnergy} finds the best weights on a finite set.
 */
package dev.drover.quadrature;
