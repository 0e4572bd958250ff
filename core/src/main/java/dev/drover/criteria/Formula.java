package dev.drover.criteria;

/** How one criterion is computed. */
@FunctionalInterface
interface Formula {
  Score score(Design design);
}
