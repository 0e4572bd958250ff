/**
 * Where accuracy matters. A {@link dev.drover.distribution.Distribution} is the unit cube,
 * independent inputs with a {@link dev.drover.distribution.Marginal} each, or a sample of rows. It
 * gives points that follow it, and the integrals of a kernel over it.
 */
package dev.drover.distribution;
