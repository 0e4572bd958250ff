/** The kernels of the L2 discrepancies. */
package dev.drover.criteria.internal.discrepancy;
