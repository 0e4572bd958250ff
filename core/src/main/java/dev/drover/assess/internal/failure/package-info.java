/** Where runs fail: a classifier of Gaussian processes. */
package dev.drover.assess.internal.failure;
