/** Smooth forms of maximin and minimax. */
package dev.drover.optimize.internal.distance;
