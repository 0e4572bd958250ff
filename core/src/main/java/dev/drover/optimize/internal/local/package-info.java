/** Local search on any loss: annealing, descent, and the tracking of a loss under small changes. */
package dev.drover.optimize.internal.local;
