package dev.drover.campaign.internal.comparison;

import dev.drover.assess.Assessment;
import dev.drover.assess.Decision;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Interval;
import dev.drover.assess.Predictions;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.field.Curves;
import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.plan.Amending;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.distribution.Distribution;
import dev.drover.functions.FunctionFamily;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Seeds;
import dev.drover.select.Rule;
import dev.drover.select.internal.LocalPool;
import dev.drover.study.internal.CandidateSource;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.Designer;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.KernelChoice;
import dev.drover.study.internal.PlainDesign;
import dev.drover.study.internal.runs.Assessor;
import dev.drover.study.internal.runs.Request;
import dev.drover.validate.internal.FunctionSimulator;
import dev.drover.validate.internal.Loop;
import dev.drover.validate.internal.Requirement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;

/**
 * The errors of estimators of the ISE and the Q² of a model, for any function or table, model and
 * test design. All the estimators of a replication see the same data.
 *
 * <p>On a table, the rows that are not trained on are the distribution and the candidates, and the
 * mean squared error over them is the truth. Where rows share their inputs, a test point takes the
 * response of a random one.
 */
public final class Comparison implements Experiment, Amending {
  static final Parameter<String> FUNCTION =
      FamilyKeys.function(Sources.TABLE).byDefault("polynomial");
  static final Parameter<String> MODEL = FamilyKeys.model().byDefault("kriging");
  static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", 1, 1000)
          .byDefault(IntStream.rangeClosed(2, 10).boxed().toList());
  static final Parameter<Double> NOISE = Parameter.number("noise", 0, 100).byDefault(0);
  static final Parameter<Integer> TRAIN_SIZE =
      Parameter.integer("train-size", 4, 5000).byDefault(100);
  static final Parameter<Double> NEAR_COPIES = Parameter.number("near-copies", 0, 1).byDefault(0);
  static final Parameter<Integer> TEST_SIZE = Parameter.integer("test-size", 1, 5000).byDefault(50);
  private static final String CONDITIONAL = "conditional-herding";
  static final Parameter<String> METHOD =
      Parameter.choice(
              "method", Stream.concat(DesignMethod.NAMES.stream(), Stream.of(CONDITIONAL)).toList())
          .byDefault("herding");
  static final Parameter<Integer> BATCH =
      Parameter.integer("batch", 1, Loop.Settings.MAX_BATCH).byDefault(Loop.Settings.USUAL.batch());
  static final Parameter<Double> GATE = Parameter.number("gate", 0, 1e6).byDefault(0);
  static final Parameter<Double> WIDTH = Parameter.number("stop-width", 0, 100).byDefault(0);
  static final Parameter<Kernel.Family> KERNEL =
      Parameter.choice("kernel", Kernel.Family.class).byDefault(Kernel.Family.MATERN32);
  static final Parameter<Kernel.Form> FORM =
      Parameter.choice("form", Kernel.Form.class).byDefault(Kernel.Form.PRODUCT);
  static final Parameter<Integer> CANDIDATES =
      Parameter.integer("candidates", 1, 1 << 22).byDefault(1 << 14);
  static final Parameter<Integer> PREDICTIONS =
      Parameter.integer("predictions", 0, 1 << 20).byDefault(1 << 12);
  static final Parameter<Integer> REFERENCE_SIZE =
      Parameter.integer("reference-size", 256, 1 << 22).byDefault(1 << 15);
  static final Parameter<List<String>> ESTIMATORS =
      Parameter.choice("estimators", Estimators.ALL).list().byDefault(Estimators.USUAL);

  static final String ESTIMATOR = "estimator";

  /** An ISE below this share of the variance is rounding, against which no error is relative. */
  private static final double EXACT = 1e-20;

  private final Sources sources;

  /** For the service loader. */
  public Comparison() {
    this(new Sources(List.of()));
  }

  private Comparison(Sources sources) {
    this.sources = sources;
  }

  @Override
  public String name() {
    return "comparison";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        FUNCTION,
        ResponseTable.FILE,
        ResponseTable.OBSERVED,
        ResponseTable.IGNORE,
        DIMENSION,
        NOISE,
        MODEL,
        TRAIN_SIZE,
        NEAR_COPIES,
        TEST_SIZE,
        METHOD,
        BATCH,
        GATE,
        WIDTH,
        KERNEL,
        FORM,
        CANDIDATES,
        PREDICTIONS,
        REFERENCE_SIZE,
        ESTIMATORS);
  }

  @Override
  public int replications() {
    return 30;
  }

  @Override
  public Layout layout() {
    return Layout.labels(ESTIMATOR)
        .values(
            Stream.of(
                    Stream.of(
                        "abs_rho",
                        "rho",
                        "abs_q2_error",
                        "q2_error",
                        "q2",
                        "covered",
                        "width",
                        "q2_covered"),
                    Estimators.WARNINGS.stream().map(Estimators::column),
                    Stream.of("abs_log", "runs", "passed"))
                .flatMap(names -> names)
                .toArray(String[]::new))
        .details("estimate", "ise");
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    return new Comparison(new Sources(cells));
  }

  @Override
  public GridCell amend(GridCell cell) {
    return cell.with(DIMENSION.name(), sources.dimension(cell.asCell()));
  }

  @Override
  public boolean admits(Cell cell) {
    return sources.admits(cell);
  }

  @Override
  public void run(Trial trial) {
    Problem problem = trial.time("function", () -> problem(trial));
    double deviation = trial.get(NOISE) * Math.sqrt(problem.variance());
    Observations train = noisy(problem.train(), deviation, trial.seed("training noise"));
    ModelFamily family = ModelFamily.named(trial.get(MODEL));
    Surrogate model = trial.time("fit", () -> Surrogate.of(family, train.points(), train.values()));
    Observations reference = problem.reference();
    double[] predicted = trial.time("true ISE", () -> model.predict(reference.points()));
    double noise = deviation * deviation;
    double ise = Vectors.meanSquare(Vectors.difference(reference.values(), predicted)) + noise;
    double variance = problem.variance() + noise;
    double q2 = 1 - ise / variance;

    Optional<Loop.Outcome> loop =
        validates(trial::get)
            ? Optional.of(
                trial.time("validate", () -> validate(trial, problem, train, model, deviation, q2)))
            : Optional.empty();
    Estimators estimators =
        new Estimators(
            family,
            model,
            train,
            problem.distribution(),
            ErrorModel.fitted(shape(trial)),
            context ->
                checked(
                    loop.map(done -> done.results().get(0))
                        .orElseGet(() -> assess(trial, problem, train, model, deviation, context)),
                    context));
    for (String name : trial.get(ESTIMATORS)) {
      Estimators.Answer answer = estimators.answer(name);
      Trial.Row row = trial.row(name).set("estimate", answer.ise()).set("ise", ise).set("q2", q2);
      if (ise > EXACT * variance) {
        double rho = answer.ise() / ise - 1;
        row.set("rho", rho).set("abs_rho", Math.abs(rho));
        if (rho > -1) {
          row.set("abs_log", Math.abs(StrictMath.log1p(rho)));
        }
      }
      answer
          .q2()
          .ifPresent(own -> row.set("q2_error", own - q2).set("abs_q2_error", Math.abs(own - q2)));
      if (name.equals(Estimators.RECOMMENDED) && ise > EXACT * variance) {
        judge(estimators.interval(), ise, q2, row);
        loop.map(Loop.Outcome::last)
            .ifPresent(
                look -> {
                  row.set("runs", look.runs());
                  look.decision()
                      .ifPresent(decision -> row.set("passed", decision == Decision.PASS ? 1 : 0));
                });
        Estimators.WARNINGS.forEach(
            code -> row.set(Estimators.column(code), estimators.warned(code) ? 1 : 0));
      }
    }
  }

  private static void judge(Interval interval, double ise, double q2, Trial.Row row) {
    row.set("covered", interval.iseLow() <= ise && ise <= interval.iseHigh() ? 1 : 0);
    if (interval.iseLow() > 0) {
      row.set("width", interval.iseHigh() / interval.iseLow());
    }
    interval
        .q2Low()
        .ifPresent(
            low ->
                row.set("q2_covered", low <= q2 && q2 <= interval.q2High().orElseThrow() ? 1 : 0));
  }

  private static Kernel shape(Trial trial) {
    return Kernel.of(trial.get(KERNEL), trial.get(FORM), 1);
  }

  private Problem problem(Trial trial) {
    long seed = trial.seed("problem");
    int trainSize = trial.get(TRAIN_SIZE);
    return trial.get(FUNCTION).equals(Sources.TABLE)
        ? Problem.of(sources.table(trial::get), trainSize, seed)
        : Problem.of(
                FunctionFamily.named(trial.get(FUNCTION)),
                trial.get(DIMENSION),
                trainSize,
                trial.get(REFERENCE_SIZE),
                seed)
            .withNearCopies(trial.get(NEAR_COPIES), trial.seed("near-copies"));
  }

  /**
   * Does what a user would with {@code design} and {@code assess}, who knows nothing of the truth.
   */
  private static Assessment assess(
      Trial trial,
      Problem problem,
      Observations train,
      Surrogate model,
      double deviation,
      JobContext context) {
    Points points = trial.time("design", () -> design(trial, problem, context));
    Observations exact = new Observations(points, problem.function().values(points));
    Residuals test = residuals(model, noisy(exact, deviation, trial.seed("test noise")));
    Residuals trained = residuals(model, train);
    Distribution distribution = problem.distribution();
    ErrorModel errors = ErrorModel.fitted(shape(trial));
    Points sample = problem.sample(trial.get(PREDICTIONS), trial.seed("predictions"));
    return trial.time(
        "assess",
        () ->
            sample.size() == 0
                ? Assessment.of(trained, test, distribution, errors)
                : Assessment.of(
                    trained,
                    test,
                    distribution,
                    errors,
                    Predictions.of(sample, model.predict(sample))));
  }

  private static Assessment checked(Assessment result, JobContext context) {
    Assessor.check(Map.of("", result), true, context);
    return result;
  }

  /**
   * Returns whether the points come from the loop of {@code validate}, with the test size as its
   * budget.
   */
  static boolean validates(Function<Parameter<?>, Object> cell) {
    return method((String) cell.apply(METHOD)).isAdaptive()
        || (Double) cell.apply(GATE) > 0
        || (Double) cell.apply(WIDTH) > 0;
  }

  /** The gate requires a multiple of the true 1 − Q², so that every model is equally near it. */
  private static Loop.Outcome validate(
      Trial trial,
      Problem problem,
      Observations train,
      Surrogate model,
      double deviation,
      double q2) {
    Points sample = problem.sample(trial.get(PREDICTIONS), trial.seed("predictions"));
    RandomGenerator noise = Seeds.generator(trial.seed("test noise"));
    return new FunctionSimulator(
            sample,
            new Curves(model.predict(sample), 1),
            points -> new Curves(noisy(problem.function().values(points), deviation, noise), 1))
        .validate(
            residuals(model, train),
            problem.distribution(),
            ErrorModel.fitted(shape(trial)),
            trial.get(GATE) > 0
                ? List.of(new Requirement.Q2(1 - trial.get(GATE) * (1 - q2)))
                : List.of(),
            new Loop.Settings(
                trial.get(TEST_SIZE),
                trial.get(BATCH),
                method(trial.get(METHOD)).isAdaptive(),
                Request.USUAL_LEVEL,
                trial.get(WIDTH)));
  }

  private static Residuals residuals(Surrogate model, Observations data) {
    return Residuals.of(data.points(), data.values(), model.predict(data.points()));
  }

  private static Observations noisy(Observations exact, double deviation, long seed) {
    return new Observations(
        exact.points(), noisy(exact.values(), deviation, Seeds.generator(seed)));
  }

  private static double[] noisy(double[] exact, double deviation, RandomGenerator random) {
    return Arrays.stream(exact).map(y -> y + deviation * random.nextGaussian()).toArray();
  }

  @Override
  public void present(Results results, Report report) {
    new ComparisonReport(results, report).write(sources.notes());
  }

  /**
   * Picks as {@code drover design} does, on one thread. The kernel is never fitted, and Sobol'
   * points continue the training design.
   */
  private static Points design(Trial trial, Problem problem, JobContext context) {
    DesignMethod method = method(trial.get(METHOD));
    long seed = trial.seed("design");
    Points train = problem.train().points();
    Kernel kernel = shape(trial).withLengthScales(Kernel.spacing(train.size(), train.dimension()));
    CandidateSource source = new CandidateSource.Generated(problem.sequence(), Sobol.LENGTH);
    boolean plain = method.kind() instanceof PlainDesign;
    if (!plain) {
      Points pool = problem.sample(trial.get(CANDIDATES), seed);
      source =
          method.kind() instanceof Rule
              ? new CandidateSource.Placed(LocalPool.onOneThread(pool).asCandidates())
              : new CandidateSource.Held(pool);
    }
    Designer designer =
        new Designer(
            method,
            problem.distribution(),
            train,
            null,
            KernelChoice.given(kernel),
            trial.get(TEST_SIZE),
            seed,
            plain ? null : "the key candidates");
    return designer.pick(source, context).selection().points();
  }

  static DesignMethod method(String name) {
    return name.equals(CONDITIONAL)
        ? new DesignMethod(Rule.HERDING, true, null)
        : DesignMethod.named(name);
  }
}
