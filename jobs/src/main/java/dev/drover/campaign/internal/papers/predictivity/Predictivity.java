package dev.drover.campaign.internal.papers.predictivity;

import dev.drover.assess.internal.weights.WeightSystem;
import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.comparison.FamilyKeys;
import dev.drover.campaign.internal.plan.Revised;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Nodes;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.models.internal.Refitting;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Section 4 of Fekhari et al. (2022), Figures 4 to 6: the plain and the weighted Q² of a kriging
 * model as three nested test sets grow.
 */
public final class Predictivity implements Experiment, Revised {
  static final Parameter<String> FUNCTION = FamilyKeys.function().byDefault("fekhari-1");
  static final Parameter<Integer> DIMENSION = Parameter.integer("dimension", 1, 16).byDefault(2);
  static final Parameter<Integer> TRAIN_SIZE =
      Parameter.integer("train-size", 4, 500).byDefault(15);
  static final Parameter<Integer> TEST_SIZE = Parameter.integer("test-size", 4, 500).byDefault(50);
  static final Parameter<Training> TRAINING =
      Parameter.choice("training", Training.class).byDefault(Training.PAPER);
  private static final Parameter<Double> LENGTH_SCALE =
      Parameter.number("length-scale", 1e-3, 10).byDefault(0.2);
  private static final Parameter<Integer> CANDIDATES =
      Parameter.integer("candidates", 1024, 1 << 20).byDefault(1 << 14);
  private static final Parameter<Integer> REFERENCE_SIZE =
      Parameter.integer("reference-size", 256, 1 << 22).byDefault(1 << 17);

  static final String TRUTH = "truth";
  static final String LEAVE_ONE_OUT = "leave-one-out";
  static final String PLAIN = "plain";
  static final String WEIGHTED = "weighted";

  /** The size of the row that averages over all sizes. */
  static final String ALL_SIZES = "";

  private static final int MIN_SIZE = 4;
  private static final int WEIGHT_NODES = 1 << 14;

  /** Where the training points come from. */
  enum Training {
    /** The paper's design and bounded length scales, for the sizes that it has. */
    PAPER,
    /** A new maximin Latin hypercube for each replication, and length scales without that bound. */
    RANDOM
  }

  @Override
  public String name() {
    return "predictivity";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        FUNCTION,
        DIMENSION,
        LENGTH_SCALE,
        CANDIDATES,
        REFERENCE_SIZE,
        TEST_SIZE,
        TRAIN_SIZE,
        TRAINING);
  }

  @Override
  public Map<String, String> formerValues() {
    return Map.of(TRAINING.name(), "random");
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      FunctionFamily family = FunctionFamily.named(cell.get(FUNCTION));
      int dimension = cell.get(DIMENSION);
      if (!family.dimensions().contains(dimension)) {
        throw cell.refuse(
            DIMENSION,
            "must be %s for %s, not %s".formatted(family.dimensions(), family.name(), dimension));
      }
      if (family.distribution(dimension).marginals().isEmpty()) {
        throw cell.refuse(FUNCTION, "must have independent inputs, for a Latin hypercube");
      }
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("design", "estimator", "size").values("q2", "error", "abs_error");
  }

  @Override
  public void run(Trial trial) {
    FunctionFamily family = FunctionFamily.named(trial.get(FUNCTION));
    Distribution distribution = family.distribution(trial.get(DIMENSION));
    TestFunction function = family.draw(trial.get(DIMENSION), trial.seed("function"));
    Optional<PaperCase> paper =
        PaperCase.of(family.name(), trial.get(DIMENSION), trial.get(TRAIN_SIZE))
            .filter(any -> trial.get(TRAINING) == Training.PAPER);
    Points train =
        trial.time(
            "hypercube",
            () ->
                paper
                    .map(PaperCase::design)
                    .orElseGet(
                        () ->
                            TestSets.train(
                                distribution, trial.get(TRAIN_SIZE), trial.seed("train"))));
    double[] responses = function.values(train);
    ModelFamily kriging =
        paper.isPresent() ? PaperCase.KRIGING : ModelFamily.named("kriging-anisotropic");
    Surrogate model = Surrogate.of(kriging, train, responses);
    Points reference =
        distribution.sequence(trial.seed("reference")).first(trial.get(REFERENCE_SIZE));
    double truth = q2(function.values(reference), model.predict(reference));
    trial.row(TRUTH).set("q2", truth);
    double[] leftOut =
        trial.time(
            "leave-one-out",
            () -> Refitting.leaveOneOut(kriging, new Observations(train, responses)));
    record(trial.row(LEAVE_ONE_OUT), q2(responses, leftOut), truth);

    Kernel kernel = Kernel.matern52(trial.get(LENGTH_SCALE));
    Herding herding = Herding.of(kernel, distribution).after(train);
    Points sobol = TestSets.candidates(distribution, trial.get(CANDIDATES));
    Points candidates =
        Distributions.isUniform(distribution)
            ? sobol.concat(TestSets.corners(distribution))
            : sobol;
    SquaredErrorKernel squares =
        new SquaredErrorKernel(
            ConditionalKernel.of(kernel.scaledBy(distribution.scales()), train, distribution));
    Points nodes = Nodes.atMost(distribution, WEIGHT_NODES);
    for (Rule rule : TestSets.RULES) {
      Points test =
          trial.time("designs", () -> herding.by(rule).select(candidates, trial.get(TEST_SIZE)));
      double[] observed = function.values(test);
      double[] errors = Vectors.difference(observed, model.predict(test));
      double[] squared = Vectors.product(errors, errors);
      Tiles embedded = squares.covariance().embed(test);
      double[] potentials = trial.time("weights", () -> squares.potential(embedded, nodes));
      Curve curve = new Curve(trial, rule, observed, truth);
      curve.add(PLAIN, size -> Vectors.mean(Arrays.copyOf(squared, size)));
      curve.add(
          WEIGHTED,
          size -> {
            WeightSystem first =
                new WeightSystem(squares, embedded.range(0, size), test.dimension());
            return Vectors.dot(first.solve(potentials), squared);
          });
    }
  }

  /** The estimates (2) and (7) along one nested test set. */
  private record Curve(Trial trial, Rule rule, double[] observed, double truth) {
    void add(String estimator, IntToDoubleFunction ise) {
      double[] errors = new double[observed.length - MIN_SIZE + 1];
      for (int size = MIN_SIZE; size <= observed.length; size++) {
        double q2 = 1 - ise.applyAsDouble(size) / Vectors.variance(Arrays.copyOf(observed, size));
        record(trial.row(rule, estimator, size), q2, truth);
        errors[size - MIN_SIZE] = q2 - truth;
      }
      trial
          .row(rule, estimator, ALL_SIZES)
          .set("error", Vectors.mean(errors))
          .set("abs_error", Vectors.mean(Arrays.stream(errors).map(Math::abs).toArray()));
    }
  }

  private static void record(Trial.Row row, double q2, double truth) {
    row.set("q2", q2).set("error", q2 - truth).set("abs_error", Math.abs(q2 - truth));
  }

  /** Returns (2). */
  static double q2(double[] observed, double[] predicted) {
    return 1
        - Vectors.meanSquare(Vectors.difference(observed, predicted)) / Vectors.variance(observed);
  }

  @Override
  public void present(Results results, Report report) {
    new PredictivityReport(results, report).write();
  }
}
