package dev.drover.functions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A product of one polynomial for each input, and the variance of its coefficient. */
record Term(int[] degrees, double variance) {
  /** Equal products of the same factors in another order differ by rounding. */
  private static final double TIE_TOLERANCE = 1e-12;

  private static final Comparator<Term> LARGEST_FIRST =
      Comparator.comparingDouble(Term::variance)
          .reversed()
          .thenComparing(Term::degrees, Arrays::compare);

  /**
   * Returns the {@code count} terms of largest variance and all that tie with the last. A term's
   * variance is the product of {@code variances[degree]} over the inputs; those must decrease.
   */
  static List<Term> largest(int count, int dimension, double[] variances, int maxTotalDegree) {
    List<Term> kept = new ArrayList<>();
    NavigableSet<Term> frontier = new TreeSet<>(LARGEST_FIRST);
    frontier.add(of(new int[dimension], variances));
    double least = 0;
    while (!frontier.isEmpty() && frontier.first().variance >= least) {
      Term term = frontier.first();
      frontier.remove(term);
      kept.add(term);
      if (kept.size() == count) {
        least = term.variance * (1 - TIE_TOLERANCE);
      }
      boolean mayGrow = Arrays.stream(term.degrees).sum() < maxTotalDegree;
      for (int j = 0; mayGrow && j < dimension; j++) {
        int[] degrees = term.degrees.clone();
        degrees[j]++;
        if (degrees[j] < variances.length) {
          frontier.add(of(degrees, variances));
        }
      }
    }
    return kept;
  }

  private static Term of(int[] degrees, double[] variances) {
    double variance = 1;
    for (int degree : degrees) {
      variance *= variances[degree];
    }
    return new Term(degrees, variance);
  }
}
