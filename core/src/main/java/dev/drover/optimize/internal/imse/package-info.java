/** The search for a low integrated mean squared error. */
package dev.drover.optimize.internal.imse;
