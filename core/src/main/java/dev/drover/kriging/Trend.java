package dev.drover.kriging;

/** The mean of a {@link Kriging} model, to which its predictions return far from the data. */
public enum Trend {
  /** The plain mean of the responses, taken as known. */
  SAMPLE_MEAN,

  /** A constant, by generalised least squares: ordinary kriging. */
  CONSTANT,

  /** A constant and a slope for each input, by generalised least squares: universal kriging. */
  LINEAR
}
