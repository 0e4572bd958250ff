/** The fit of length scales and nuggets. */
package dev.drover.kriging.internal.fit;
