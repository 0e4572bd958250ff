/**
 * The convex relaxation of IMSE-optimal design by Gauthier and Pronzato (2017), step by step. Start
 * at {@link dev.drover.relaxation.RandomField}. Its {@link dev.drover.relaxation.Spectrum} gives a
 * {@link dev.drover.relaxation.LinearModel}, that gives an {@link
 * dev.drover.relaxation.OptimalMeasure}, and an {@link dev.drover.relaxation.Extraction} turns the
 * measure into a design. If the design is all you want, {@code dev.drover.optimize.Optimizer} takes
 * these steps for you.
 */
package dev.drover.relaxation;
