package dev.drover.assess;

/** Whether a model meets a requirement on its Q² or its error, by its {@link Interval}. */
public enum Decision {
  /** The whole interval meets the requirement. */
  PASS,

  /** The whole interval fails it. */
  FAIL,

  /** The interval holds values on both sides, or the test runs cannot tell. */
  UNDECIDED
}
