package dev.drover.campaign.internal.papers.validation;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.internal.geometry.Distances;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.OptimalWeightState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Section 4 of Pronzato and Rendas (2021), Figures 4 to 7: how well validation designs fill the
 * cube, and how well they should estimate the IMSE and the ISE under the Gaussian-process model.
 */
public final class ValidationDesigns implements Experiment {
  static final Parameter<Integer> TRAIN_SIZE =
      Parameter.integer("train-size", 2, 1000).byDefault(50);
  static final Parameter<Integer> TEST_SIZE = Parameter.integer("test-size", 2, 1000).byDefault(50);
  static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", 2, 30)
          .byDefault(IntStream.rangeClosed(2, 10).boxed().toList());

  /** The conditional kernel integrates over all of a sample only up to this many rows. */
  private static final Parameter<Integer> CANDIDATES =
      Parameter.integer("candidates", 16, 1 << 12).byDefault(1 << 12);

  private static final Parameter<Integer> IMSE_POINTS =
      Parameter.integer("reference-size", 256, 1 << 24).byDefault(1 << 16);
  private static final int BATCH = 1024;
  private static final int MAX_STEPS_A_POINT = 20;

  /** The designs, with their weights. */
  enum Design {
    TRAINING,
    HERDING,
    HERDING_WEIGHTED,
    CONDITIONAL_HERDING,
    CONDITIONAL_FREE_WEIGHTS,
    SOBOL,
    SOBOL_WEIGHTED
  }

  @Override
  public String name() {
    return "validation-designs";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(TRAIN_SIZE, TEST_SIZE, CANDIDATES, IMSE_POINTS, DIMENSION);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      int needed = cell.get(TRAIN_SIZE) + cell.get(TEST_SIZE);
      if (cell.get(CANDIDATES) <= needed) {
        throw cell.refuse(CANDIDATES, "must exceed train-size plus test-size, " + needed);
      }
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("design", "point")
        .values("covering", "packing", "delta", "delta_bar", "mass")
        .details("x1", "x2");
  }

  @Override
  public void run(Trial trial) {
    int dimension = trial.get(DIMENSION);
    int size = trial.get(TEST_SIZE);
    Points nodes = Sobol.scrambled(dimension, trial.seed("nodes")).first(trial.get(CANDIDATES));
    Distribution target = Distribution.ofSample(nodes).unscaled();
    Kernel kernel = Kernel.matern32(Kernel.spacing(trial.get(TRAIN_SIZE), dimension)).isotropic();
    Points train = Herding.of(kernel, target).select(nodes, trial.get(TRAIN_SIZE));
    Objective.Conditional squares =
        new Objective.Conditional(ConditionalKernel.of(kernel, train, target), target);
    Tiles sites = trial.time("potentials", () -> squares.sites(nodes));
    double energy = Vectors.mean(sites.column(squares.potentialColumn()));
    Judge judge = new Judge(trial, squares, energy, trial.time("IMSE", () -> imse(trial, squares)));

    judge.spread(Design.TRAINING, train);
    judge.bothWays(
        Design.HERDING,
        Design.HERDING_WEIGHTED,
        Herding.of(kernel, target).after(train).select(nodes, size));
    judge.bothWays(
        Design.SOBOL,
        Design.SOBOL_WEIGHTED,
        Sobol.scrambled(dimension, trial.seed("sobol")).first(size));
    for (Design design : List.of(Design.CONDITIONAL_HERDING, Design.CONDITIONAL_FREE_WEIGHTS)) {
      Rule rule = design == Design.CONDITIONAL_HERDING ? Rule.HERDING : Rule.FREE_WEIGHTS;
      FiniteHerding herding = new FiniteHerding(rule, squares, sites, train.range(0, 0));
      Map<Integer, Double> weights = newPoints(herding, nodes, train, size);
      int[] rows = weights.keySet().stream().mapToInt(Integer::intValue).toArray();
      judge.spread(design, nodes.rows(rows));
      judge.errors(
          design,
          Tiles.of(sites.asPoints().rows(rows)),
          weights.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
  }

  /**
   * Herds until so many distinct candidates are no training points, as in (i) of Section 3.2, and
   * returns their weights by row, in the order of picking.
   */
  private static Map<Integer, Double> newPoints(
      FiniteHerding herding, Points nodes, Points train, int size) {
    Distances distances = new Distances(train);
    Map<Integer, Double> found = new LinkedHashMap<>();
    for (int steps = 0; found.size() < size; steps++) {
      if (steps == MAX_STEPS_A_POINT * size) {
        throw new IllegalArgumentException(
            "%s steps have found only %s new points: use more candidates"
                .formatted(steps, found.size()));
      }
      int row = herding.step();
      if (distances.nearest(nodes.row(row), 0) > 0) {
        found.put(row, 0.0);
      }
    }
    int[] picks = herding.picks();
    double[] weights = herding.weights();
    for (int k = 0; k < picks.length; k++) {
      double weight = weights[k];
      found.computeIfPresent(picks[k], (row, sum) -> sum + weight);
    }
    return found;
  }

  /** Returns the mean kriging variance over the cube, (3). */
  private static double imse(Trial trial, Objective.Conditional squares) {
    ConditionalKernel covariance = squares.covariance();
    PointSequence nodes = Sobol.scrambled(trial.get(DIMENSION), trial.seed("imse"));
    int count = trial.get(IMSE_POINTS);
    double sum = 0;
    for (int first = 0; first < count; first += BATCH) {
      Points batch = nodes.range(first, Math.min(BATCH, count - first));
      sum += Vectors.sum(covariance.variances(covariance.embed(batch)));
    }
    return sum / count;
  }

  /** Writes the rows of a replication. */
  private record Judge(Trial trial, Objective.Conditional squares, double energy, double imse) {
    void bothWays(Design plain, Design weighted, Points points) {
      Tiles sites = squares.sites(points);
      spread(plain, points);
      errors(plain, sites, Vectors.filled(points.size(), 1.0 / points.size()));
      errors(
          weighted, sites, OptimalWeightState.Kind.FREE_WEIGHTS.start(squares, sites, 0).weights());
    }

    void spread(Design design, Points points) {
      int dimension = points.dimension();
      double spacing = Kernel.spacing(points.size(), dimension);
      Scorer scorer = Scorer.of(Kernel.matern32(spacing), Distribution.unitCube(dimension));
      double covering =
          trial.time(
              "covering radius", () -> scorer.score(points, Criterion.COVERING_RADIUS).value());
      trial
          .row(design)
          .set("covering", covering / spacing)
          .set("packing", scorer.score(points, Criterion.PACKING_RADIUS).value() / spacing);
      if (dimension == 2) {
        trial.points(points, design);
      }
    }

    /** Δ, with (17), and Δ̄ by (10). */
    void errors(Design design, Tiles sites, double[] weights) {
      double estimate = Vectors.dot(weights, squares.covariance().variances(sites));
      trial
          .row(design)
          .set("delta", Math.abs(estimate - imse))
          .set("delta_bar", Math.sqrt(energy + FiniteHerding.excess(squares, sites, weights)))
          .set("mass", Vectors.sum(weights));
    }
  }

  @Override
  public void present(Results results, Report report) {
    new ValidationDesignsReport(results, report).write();
  }
}
