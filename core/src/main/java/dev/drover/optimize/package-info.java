/**
 * Designs that are good under a criterion. {@link dev.drover.optimize.Optimizer} moves all points
 * of a design of fixed size at once. {@link dev.drover.optimize.KrigingSequence} adds points one at
 * a time for a kriging model, and can fit its kernel to the responses on the way. For a test set,
 * or a design whose size is not known in advance, {@code dev.drover.select} is much quicker.
 */
package dev.drover.optimize;
