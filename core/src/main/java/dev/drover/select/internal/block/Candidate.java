package dev.drover.select.internal.block;

import java.io.Serializable;
import java.util.function.LongUnaryOperator;

/** A row of the pool, with its score at some step and its site. */
public record Candidate(long row, double score, double[] site) implements Serializable {
  /** Stands in where every row has been taken; any real candidate beats it. */
  public static final Candidate NONE = new Candidate(-1, Double.POSITIVE_INFINITY, new double[0]);

  public boolean exists() {
    return row >= 0;
  }

  /** Returns the one with the lower score, or with the lower row in a tie. */
  public Candidate better(Candidate other) {
    return other.score < score || (other.score == score && other.row < row) ? other : this;
  }

  /** Returns whether another has this row and, but for rounding, this score. */
  public boolean repeats(Candidate other) {
    return row == other.row && Math.abs(score - other.score) <= 1e-9 * Math.abs(score);
  }

  /** Returns this candidate with its row counted in a larger set. */
  public Candidate renumbered(LongUnaryOperator rows) {
    return exists() ? new Candidate(rows.applyAsLong(row), score, site) : this;
  }
}
