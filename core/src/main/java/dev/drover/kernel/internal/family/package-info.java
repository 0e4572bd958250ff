/** One class for each family of kernels. */
package dev.drover.kernel.internal.family;
