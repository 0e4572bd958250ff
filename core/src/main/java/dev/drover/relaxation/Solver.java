package dev.drover.relaxation;

/** How the {@link OptimalMeasure} is found. Both stop by the same certificate. */
public enum Solver {
  /** Multiplicative updates, then Newton's method on a working set: a handful of steps. */
  NEWTON,

  /** The vertex exchange of Gauthier and Pronzato (2017), from equal weights: thousands. */
  VERTEX_EXCHANGE
}
