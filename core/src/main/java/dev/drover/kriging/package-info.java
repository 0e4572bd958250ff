/**
 * Kriging models, which predict a response from runs. A {@link dev.drover.kriging.Kriging} takes a
 * given kernel, and a {@link dev.drover.kriging.KrigingFit} finds the length scales and the nugget
 * from the data.
 */
package dev.drover.kriging;
