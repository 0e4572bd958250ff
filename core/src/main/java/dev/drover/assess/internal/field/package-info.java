/**
 * The error over the whole distribution and along curves, and the measures that follow from it.
 *
 * <p>{@code EmulatedField} gives the error at each node a mean and a variance, scaled so that
 * together they give the recommended ISE. {@code FieldDraws} computes each measure on 128 draws of
 * that field. Where the plain estimate is recommended, or the test runs are too few to check an
 * emulator, a {@code TestedField} takes plain means over the test runs, and shares get Jeffreys'
 * interval.
 *
 * <p>For curves, the component with the largest errors decides the weights and the warnings. The
 * error at a step is the square of the components' mean, plus a variance in proportion to the
 * left-out residuals there.
 */
package dev.drover.assess.internal.field;
