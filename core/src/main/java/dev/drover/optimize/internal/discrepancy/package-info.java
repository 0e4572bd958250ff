/** Losses that sum a kernel over pairs of points. */
package dev.drover.optimize.internal.discrepancy;
