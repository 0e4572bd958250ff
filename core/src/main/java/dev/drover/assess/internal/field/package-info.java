/** The error over the whole distribution and along curves, and the measures that follow from it. */
package dev.drover.assess.internal.field;
