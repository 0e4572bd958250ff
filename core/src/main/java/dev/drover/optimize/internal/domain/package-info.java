/** The designs among which a search chooses, and the coordinates in which it moves. */
package dev.drover.optimize.internal.domain;
