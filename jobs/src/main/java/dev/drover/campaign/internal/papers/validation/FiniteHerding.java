package dev.drover.campaign.internal.papers.validation;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Rule;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.OptimalWeightState;
import dev.drover.select.internal.rule.OptimalWeightState.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The steps (9) of Pronzato and Rendas (2021) to the letter, with equal weights or those of (11) or
 * (13). Unlike {@link dev.drover.select.Herding} it may pick a training point or an earlier pick,
 * which the figures show, and several runs can share the costly potentials of the candidates.
 */
final class FiniteHerding {
  private final Rule rule;
  private final Objective objective;
  private final Tiles candidates;
  private final List<Integer> picks = new ArrayList<>();

  /** The kernel between each point of the design and all candidates. */
  private final List<double[]> columns = new ArrayList<>();

  private Tiles sites;
  private OptimalWeightState optimal;

  /** Starts from a design, among candidates that are the objective's sites. */
  FiniteHerding(Rule rule, Objective objective, Tiles candidates, Points start) {
    this.rule = rule;
    this.objective = objective;
    this.candidates = candidates;
    this.sites = candidates.range(0, 0);
    this.optimal =
        (rule == Rule.FREE_WEIGHTS ? Kind.FREE_WEIGHTS : Kind.MIN_NORM).start(objective, sites, 0);
    Tiles first = objective.sites(start);
    for (int i = 0; i < first.size(); i++) {
      add(first.row(i));
    }
  }

  private void add(double[] site) {
    sites = sites.withRow(site);
    columns.add(objective.kernel().values(candidates, site));
    if (rule != Rule.HERDING) {
      optimal = optimal.after(site);
    }
  }

  /** Returns the row of the candidate at which the design's potential falls furthest short. */
  int next() {
    double[] weights = weights();
    double[] gaps = Vectors.scaled(-1, candidates.column(objective.potentialColumn()));
    for (int k = 0; k < weights.length; k++) {
      double[] column = columns.get(k);
      for (int i = 0; i < gaps.length; i++) {
        gaps[i] += weights[k] * column[i];
      }
    }
    return IntStream.range(0, gaps.length).reduce(0, (a, b) -> gaps[b] < gaps[a] ? b : a);
  }

  /** Adds the {@link #next} candidate, and returns its row. */
  int step() {
    int row = next();
    picks.add(row);
    add(candidates.row(row));
    return row;
  }

  /** Returns the row of each step. */
  int[] picks() {
    return picks.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns the sites of the starting design and then of the picks. */
  Tiles sites() {
    return sites;
  }

  double[] weights() {
    return rule == Rule.HERDING
        ? Vectors.filled(sites.size(), 1.0 / sites.size())
        : optimal.weights();
  }

  /** Returns the potential of the weighted design at some sites. */
  double[] potential(Tiles others) {
    return objective.kernel().expansion(others, sites, weights());
  }

  /** Returns the squared discrepancy of weighted sites minus the target's energy, by (10). */
  static double excess(Objective objective, Tiles sites, double[] weights) {
    double[] own = objective.kernel().expansion(sites, sites, weights);
    return Vectors.dot(
        weights, Vectors.linear(1, own, -2, sites.column(objective.potentialColumn())));
  }
}
