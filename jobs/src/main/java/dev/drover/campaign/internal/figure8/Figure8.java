package dev.drover.campaign.internal.figure8;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimator;
import dev.drover.assess.LeaveOneOut;
import dev.drover.assess.Predictions;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.weights.SharedNodeWeights;
import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.distribution.Distribution;
import dev.drover.functions.RandomPolynomial;
import dev.drover.functions.internal.CubePolynomial;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.internal.fit.Interpolator;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.select.Herding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.random.RandomGenerator;

/**
 * Section 5.2 of Pronzato and Rendas (2021): the errors of seven estimators of the ISE of a kriging
 * model of a random polynomial.
 */
public final class Figure8 implements Experiment {
  static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimensions", 2, 100).byDefault("2..10").column("dimension").unpaired();
  static final Parameter<Integer> TRAIN_SIZE =
      Parameter.integer("train-size", 4, 5000).byDefault(100);
  static final Parameter<Integer> TEST_SIZE = Parameter.integer("test-size", 1, 5000).byDefault(50);

  /** The number of Sobol' points to herd from. */
  static final Parameter<Integer> CANDIDATES =
      Parameter.integer("candidates", 1, 1 << 24).byDefault(1 << 16);

  /** With {@code all}, Drover's own estimators join the paper's seven. */
  static final Parameter<String> ESTIMATORS =
      Parameter.choice("estimators", List.of("paper", "all")).byDefault("paper");

  static final String ESTIMATOR = "estimator";
  static final String LEAVE_ONE_OUT = "leave-one-out";
  static final String REWEIGHTED = "reweighted-" + LEAVE_ONE_OUT;
  static final String POSTERIOR = "herding-posterior";
  static final String WEIGHTED = "-weighted";
  static final List<String> DESIGNS = List.of("herding", "sobol", "random");

  /** Enough for the weighted ISE to about 0.1%, far below the Monte Carlo error. */
  private static final int WEIGHT_NODES = 4096;

  private static final int PREDICTIONS = 4096;

  /**
   * Each training point costs the exact ISE about as much as so many candidates cost their mean.
   */
  private static final int CANDIDATES_PER_POINT = 100;

  /** An estimate that is no weighted sum has NaN for its total weight. */
  private record Estimate(
      String estimator, double ise, double totalWeight, Kernel kernel, double jitter) {}

  @Override
  public String name() {
    return "figure8";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(DIMENSION, TRAIN_SIZE, TEST_SIZE, CANDIDATES, ESTIMATORS);
  }

  @Override
  public int replications() {
    return 100;
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      if (cell.get(TEST_SIZE) > cell.get(CANDIDATES)) {
        throw cell.refuse(
            CANDIDATES,
            "must be at least test-size, %s, not %s"
                .formatted(cell.get(TEST_SIZE), cell.get(CANDIDATES)));
      }
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels(ESTIMATOR)
        .values("abs_rho", "rho", "total_weight")
        .details("estimate", "ise", "length_scale", "jitter");
  }

  @Override
  public void run(Trial trial) {
    int dimension = trial.get(DIMENSION);
    int trainSize = trial.get(TRAIN_SIZE);
    int testSize = trial.get(TEST_SIZE);
    Distribution cube = Distribution.unitCube(dimension);
    RandomPolynomial function =
        trial.time(
            "polynomial",
            () -> RandomPolynomial.of(dimension, trainSize / 2, trial.seed("function")));
    Points sobol = cube.sequence(trial.seed("train")).first(trainSize + testSize);
    Points train = sobol.range(0, trainSize);
    Points candidates =
        trial.time(
            "candidates",
            () -> cube.sequence(trial.seed("candidates")).first(trial.get(CANDIDATES)));
    Herding herding =
        Herding.of(Kernel.matern32(Kernel.spacing(trainSize, dimension)), cube).after(train);
    List<Points> designs =
        List.of(
            trial.time("herding", () -> herding.select(candidates, testSize)),
            sobol.range(trainSize, testSize),
            uniform(testSize, dimension, trial.seed("random")));

    Kriging model =
        trial.time(
            "leave-one-out fit",
            () -> Interpolator.fit(Kernel.matern32(1), train, function.values(train)));
    double ise = trial.time("true ISE", () -> trueIse(function, model, candidates));

    trial
        .time("weights", () -> estimates(model, function, train, designs))
        .forEach(estimate -> addRow(trial, estimate, ise));
    if (trial.get(ESTIMATORS).equals("all")) {
      Points sample = cube.sequence(trial.seed("predictions")).first(PREDICTIONS);
      trial
          .time("emulator", () -> own(model, function, designs.get(0), sample))
          .forEach(estimate -> addRow(trial, estimate, ise));
    }
  }

  /**
   * Returns the exact integral, or the mean over the candidates where that is cheaper or the closed
   * form cancels.
   */
  private static double trueIse(RandomPolynomial function, Kriging model, Points candidates) {
    return Optional.of(function)
        .filter(any -> candidates.size() >= CANDIDATES_PER_POINT * model.points().size())
        .flatMap(CubePolynomial.IN_FUNCTION::unwrap)
        .map(
            exact ->
                exact.integratedSquaredError(model.kernel(), model.points(), model.responses()))
        .orElse(OptionalDouble.empty())
        .orElseGet(
            () ->
                Vectors.mean(
                    squaredErrors(function.values(candidates), model.predict(candidates))));
  }

  private static void addRow(Trial trial, Estimate estimate, double ise) {
    double rho = estimate.ise / ise - 1;
    Trial.Row row =
        trial
            .row(estimate.estimator)
            .set("abs_rho", Math.abs(rho))
            .set("rho", rho)
            .set("estimate", estimate.ise)
            .set("ise", ise)
            .set("length_scale", estimate.kernel.lengthScales()[0])
            .set("jitter", estimate.jitter);
    if (!Double.isNaN(estimate.totalWeight)) {
      row.set("total_weight", estimate.totalWeight);
    }
  }

  /** Reweights leave-one-out, and takes the posterior of the herded points with predictions. */
  private static List<Estimate> own(
      Kriging model, RandomPolynomial function, Points herded, Points sample) {
    Distribution cube = Distribution.unitCube(herded.dimension());
    LeaveOneOut leftOut = LeaveOneOut.of(model, cube);
    Assessment tested =
        Assessment.of(
            Residuals.of(model.points(), model.responses(), model.predict(model.points())),
            Residuals.of(herded, function.values(herded), model.predict(herded)),
            cube,
            ErrorModel.fitted(model.kernel()),
            Predictions.of(sample, model.predict(sample)));
    return List.of(
        new Estimate(
            REWEIGHTED,
            leftOut.estimate().ise(),
            Vectors.sum(leftOut.weights()),
            model.kernel(),
            model.jitter()),
        new Estimate(
            POSTERIOR,
            tested.estimate(Estimator.POSTERIOR).ise(),
            Double.NaN,
            model.kernel(),
            model.jitter()));
  }

  /** Leave-one-out, and the plain and the weighted mean over each test design. */
  private static List<Estimate> estimates(
      Kriging model, RandomPolynomial function, Points train, List<Points> designs) {
    List<SharedNodeWeights> weights =
        SharedNodeWeights.of(
            model.kernel(), train, designs, Distribution.unitCube(train.dimension()), WEIGHT_NODES);
    List<Estimate> all = new ArrayList<>();
    all.add(
        new Estimate(LEAVE_ONE_OUT, model.leaveOneOutError(), 1, model.kernel(), model.jitter()));
    for (int k = 0; k < designs.size(); k++) {
      double[] squares =
          squaredErrors(function.values(designs.get(k)), model.predict(designs.get(k)));
      SharedNodeWeights own = weights.get(k);
      all.add(
          new Estimate(DESIGNS.get(k), Vectors.mean(squares), 1, model.kernel(), model.jitter()));
      all.add(
          new Estimate(
              DESIGNS.get(k) + WEIGHTED,
              Vectors.dot(own.weights(), squares),
              Vectors.sum(own.weights()),
              own.kernel(),
              own.jitter()));
    }
    return all;
  }

  private static double[] squaredErrors(double[] observed, double[] predicted) {
    double[] errors = Vectors.difference(observed, predicted);
    return Vectors.product(errors, errors);
  }

  private static Points uniform(int size, int dimension, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    Points.Builder points = Points.builder(dimension);
    double[] point = new double[dimension];
    for (int i = 0; i < size; i++) {
      Arrays.setAll(point, j -> random.nextDouble());
      points.add(point);
    }
    return points.build();
  }

  @Override
  public void present(Results results, Report report) {
    new Figure8Report(results, report).write();
  }
}
