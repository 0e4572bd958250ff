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
    TRUNCATION_LOWERED,
    /** A column of a table was left out, though the user did not say so. */
    COLUMN_IGNORED,
    /** Words among a column's numbers count as missing values. */
    TEXT_AMONG_NUMBERS,
    /** The training runs have no predictions, so the model is taken to interpolate. */
    INTERPOLATION_ASSUMED,
    /** Drover's own kriging was assessed, and not the model in the table. */
    OWN_MODEL_ASSESSED,
    /** The responses are all equal. */
    CONSTANT_RESPONSE,
    /** Some test points are training points. */
    TEST_POINTS_ON_TRAINING,
    /** A kernel matrix needed an addition to its diagonal. */
    JITTER_ADDED,
    /** Numerical integration adds a notable error. */
    INTEGRATION_ERROR,
    /** The kernel could not be fitted to the responses. */
    KERNEL_NOT_FITTED,
    /** No criterion reads the kernel that was given. */
    KERNEL_UNUSED,
    /** Most rows of the distribution are runs. */
    RUNS_ARE_THE_SAMPLE,
    /** The estimated mean lies outside the observed values. */
    EXTRAPOLATION,
    /** Runs at one point differ, though no noise is assumed. */
    REPEATS_DIFFER,
    /** Large weights of either sign magnify errors in the responses. */
    LARGE_WEIGHTS,
    /** An input has no bound. */
    UNBOUNDED_INPUT,
    /** There are more strata than test rows. */
    SMALL_STRATA,
    /** No run lies in a part of the distribution that should have several. */
    EMPTY_REGION,
    /** The test points, or the picks of a design, keep near the centre of the distribution. */
    TAILS_MISSED,
    /** The picks of a design crowd where the training points are scarce. */
    BUNCHED_POINTS,
    /** A few rows lie so far from all others that they decide the result. */
    DOMINANT_ROWS,
    /** The interval for the ISE spans more than a factor of 30: the runs cannot tell. */
    WIDE_INTERVAL,
    /** The rows are curves, and the error between their steps does not count. */
    CURVES_AT_STEPS,
    /** No column was left out of a split, so a response may be among its inputs. */
    RESPONSE_AMONG_INPUTS,
    /** Whole groups leave the test set far from the size that was asked for. */
    UNEVEN_GROUPS,
    /** A column counts the rows. */
    ROW_COUNTER,
    /** A column's numbers have units in their cells, and count as text. */
    UNITS_IN_CELLS,
    /** A column's dates do not tell the day from the month, and count as text. */
    AMBIGUOUS_DATES,
    /** The last row of a table is the sum of the others. */
    ROW_OF_TOTALS,
    /** Some rows of a grouped split name no group, and count as one. */
    MISSING_GROUPS,
    /** A run has a category that no row of the distribution has. */
    UNKNOWN_CATEGORY,
    /** Some test runs or candidates break a constraint of the distribution. */
    OUTSIDE_CONSTRAINTS,
    /** Some runs have no response. */
    FAILED_RUNS,
    /** The curves have different steps, and were interpolated. */
    CURVES_INTERPOLATED,
    /** The test points seem to have been picked adaptively, and are taken so. */
    ADAPTIVE_POINTS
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
