package dev.drover.optimize;

/** The n probabilities that each input takes in a Latin hypercube of n points. */
public enum Levels {
  /** (i + ½) / n, the middles of n equal intervals. */
  CENTRES,

  /** i / (n − 1), from one end to the other, as in Pronzato and Müller (2012). */
  ENDS
}
