package dev.drover.campaign.internal;

import dev.drover.assess.internal.Resolvable;
import dev.drover.assess.internal.WeightSystem;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.functions.RandomPolynomial;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Herding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Section 5.2 of Pronzato and Rendas (2021): how far seven estimators miss the ISE of a kriging
 * model of a random polynomial.
 *
 * @param candidateCount the number of Sobol' points to herd from, which also give the true ISE
 */
record Figure8(List<Integer> dimensions, int trainSize, int testSize, int candidateCount)
    implements Experiment {
  static final String DIMENSION = "dimension";
  static final String LEAVE_ONE_OUT = "leave-one-out";
  static final String WEIGHTED = "-weighted";
  static final List<String> DESIGNS = List.of("herding", "sobol", "random");

  /** Enough for the weighted ISE to about 0.1%, far below the Monte Carlo error. */
  private static final int WEIGHT_NODES = 4096;

  /** The experiment named {@code figure8}. */
  public static final class Provider implements Kind {
    @Override
    public String name() {
      return "figure8";
    }

    @Override
    public Experiment configure(Settings settings) {
      Figure8 experiment =
          new Figure8(
              settings.integers(
                  "dimensions", IntStream.rangeClosed(2, 10).boxed().toList(), 2, 100),
              settings.integer("train-size", 100, 4, 5000),
              settings.integer("test-size", 50, 1, 5000),
              settings.integer("candidates", 1 << 16, 1, 1 << 24));
      if (experiment.testSize > experiment.candidateCount) {
        throw settings.problem(
            "candidates",
            "must be at least test-size, %s, not %s"
                .formatted(experiment.testSize, experiment.candidateCount));
      }
      return experiment;
    }
  }

  @Override
  public List<Cell> cells() {
    return dimensions.stream().map(dimension -> Cell.of(DIMENSION, dimension)).toList();
  }

  @Override
  public Set<String> gridKeys() {
    return Set.of("dimensions");
  }

  @Override
  public Layout layout() {
    List<String> estimators = new ArrayList<>(List.of(LEAVE_ONE_OUT));
    DESIGNS.forEach(design -> estimators.addAll(List.of(design, design + WEIGHTED)));
    return new Layout(
        "estimator",
        estimators,
        List.of("rho", "abs_rho", "estimate", "ise", "total_weight", "length_scale", "jitter"),
        List.of("abs_rho", "rho"));
  }

  @Override
  public double[][] run(Cell cell, long seed, Phases phases) {
    int dimension = cell.integer(DIMENSION);
    Distribution cube = Distribution.unitCube(dimension);
    RandomPolynomial function =
        phases.time(
            "polynomial",
            () -> RandomPolynomial.of(dimension, trainSize / 2, Seeds.derive(seed, "function")));
    Points sobol = cube.sequence(Seeds.derive(seed, "train")).first(trainSize + testSize);
    Points train = sobol.range(0, trainSize);
    Points candidates =
        phases.time(
            "candidates",
            () -> cube.sequence(Seeds.derive(seed, "candidates")).first(candidateCount));
    Herding herding =
        Herding.of(Kernel.matern32(Kernel.spacing(trainSize, dimension)), cube).after(train);
    Points tests =
        phases
            .time("herding", () -> herding.select(candidates, testSize))
            .concat(sobol.range(trainSize, testSize))
            .concat(uniform(dimension, Seeds.derive(seed, "random")));

    Kriging model =
        phases.time(
            "leave-one-out fit",
            () ->
                Kriging.fit(
                    Kernel.Family.MATERN32, Kernel.Form.PRODUCT, train, function.values(train)));
    double[] truth = phases.time("polynomial", () -> function.values(candidates));
    double ise =
        Vectors.mean(
            phases.time("true ISE", () -> squaredErrors(truth, model.predict(candidates))));
    double[] squares = squaredErrors(function.values(tests), model.predict(tests));

    List<double[]> rows = new ArrayList<>();
    rows.add(row(model.leaveOneOutError(), ise, 1, model.kernel(), model.jitter()));
    phases.run("weights", () -> addDesigns(rows, model, train, tests, squares, ise));
    return rows.toArray(double[][]::new);
  }

  /**
   * Adds the plain and the weighted row of each design. The three share one pass over the nodes.
   */
  private void addDesigns(
      List<double[]> rows,
      Kriging model,
      Points train,
      Points tests,
      double[] squares,
      double ise) {
    Distribution cube = Distribution.unitCube(train.dimension());
    Resolvable resolved = Resolvable.atMost(model.kernel(), train, cube);
    SquaredErrorKernel kernel = new SquaredErrorKernel(resolved.covariance());
    Tiles embedded = resolved.covariance().embed(tests);
    double[] potentials = kernel.potential(embedded, Nodes.of(cube).first(WEIGHT_NODES));
    for (int first = 0; first < tests.size(); first += testSize) {
      double[] own = Arrays.copyOfRange(squares, first, first + testSize);
      WeightSystem system =
          new WeightSystem(kernel, embedded.range(first, testSize), cube.dimension());
      double[] weights = system.solve(Arrays.copyOfRange(potentials, first, first + testSize));
      double jitter = Math.max(resolved.covariance().jitter(), system.jitter());
      rows.add(row(Vectors.mean(own), ise, 1, model.kernel(), model.jitter()));
      rows.add(
          row(Vectors.dot(weights, own), ise, Vectors.sum(weights), resolved.kernel(), jitter));
    }
  }

  private static double[] row(
      double estimate, double ise, double totalWeight, Kernel kernel, double jitter) {
    double rho = estimate / ise - 1;
    return new double[] {
      rho, Math.abs(rho), estimate, ise, totalWeight, kernel.lengthScales()[0], jitter
    };
  }

  private static double[] squaredErrors(double[] observed, double[] predicted) {
    double[] errors = Vectors.linear(1, observed, -1, predicted);
    return Vectors.product(errors, errors);
  }

  private Points uniform(int dimension, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    Points.Builder points = Points.builder(dimension);
    double[] point = new double[dimension];
    for (int i = 0; i < testSize; i++) {
      Arrays.setAll(point, j -> random.nextDouble());
      points.add(point);
    }
    return points.build();
  }

  @Override
  public Presentation present(Summary summary) {
    return new Figure8Report(this, summary).presentation();
  }
}
