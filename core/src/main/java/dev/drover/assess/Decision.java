package dev.drover.assess;

/** Whether a model reaches a required Q², by its {@link Interval}. */
public enum Decision {
  /** The whole interval is at or above the requirement. */
  PASS,

  /** The whole interval is below it. */
  FAIL,

  /** The interval holds values on both sides, or the test runs cannot tell. */
  UNDECIDED
}
