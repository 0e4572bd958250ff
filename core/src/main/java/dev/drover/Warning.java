package dev.drover;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Something about a result that deserves a look. Programs go by its code, which never changes, and
 * people by its message, which may.
 */
public interface Warning {
  /** The kinds of warning. Later releases may add more. */
  enum Code {
    /** In one input, the runs leave much of the distribution out, or mostly lie beyond it. */
    RUNS_APART_FROM_DISTRIBUTION,
    /** The predictions on a sample could not be used. */
    PREDICTIONS_IGNORED,
    /** The model is far closer to the test runs than to its training runs. */
    RUNS_SWAPPED,
    /** Every residual is 0, or nearly so. */
    NO_ERRORS,
    /** The criterion of the design that was found is infinite or undefined. */
    NO_FINITE_VALUE,
    /** Two training points decide the packing radius. */
    TRAINING_PAIR_CLOSEST,
    /** Two points of the design nearly coincide. */
    CLOSE_POINTS,
    /** The search used shorter length scales than were given. */
    LENGTH_SCALE_SHORTENED,
    /** The truncation of a relaxation parts equal eigenvalues. */
    EIGENVALUE_SPLIT,
    /** A relaxation has fewer eigenvalues than were asked for. */
    TRUNCATION_LOWERED
  }

  /** Returns what kind of warning this is. */
  Code code();

  /** Returns the inputs that it is about, counted from 0: often none. */
  List<Integer> inputs();

  /**
   * Returns the message.
   *
   * @param inputNames gives the name of an input from its index
   */
  String message(IntFunction<String> inputNames);

  /** Returns the message, with the inputs numbered from 1. */
  default String message() {
    return message(input -> String.valueOf(input + 1));
  }
}
