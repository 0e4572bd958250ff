/** Losses and sequential rules that rest on the kriging variance or on determinants. */
package dev.drover.optimize.internal.variance;
