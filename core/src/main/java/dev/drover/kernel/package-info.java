/**
 * The {@link dev.drover.kernel.Kernel}, which tells every other package how alike two points are.
 */
package dev.drover.kernel;
