package dev.drover.campaign.internal.comparison;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorMeasures;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimate;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.Interval;
import dev.drover.assess.IntervalEstimate;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.runs.Eligible;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.comparison.RealProblem.Kind;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.functions.FunctionFamily;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.Designer;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.KernelChoice;
import dev.drover.study.internal.runs.Assessor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;

/**
 * How often each interval of an assessment holds the truth, on the {@link RealProblem}s of any
 * function and model.
 */
public final class RealProblems implements Experiment {
  private static final Parameter<Kind> KIND =
      Parameter.choice("kind", Kind.class)
          .byDefault((Object[]) Kind.values())
          .column("kind")
          .unpaired();
  private static final Parameter<String> FUNCTION =
      FamilyKeys.function().byDefault("gaussian-process-smooth").unpaired();
  private static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", 3, RealProblem.ALL_INPUTS).byDefault(4);
  private static final Parameter<String> MODEL = FamilyKeys.model().byDefault("kriging").unpaired();
  private static final Parameter<Integer> TRAIN_SIZE =
      Parameter.integer("train-size", 20, 2000).byDefault(50);
  private static final Parameter<Integer> TEST_SIZE =
      Parameter.integer("test-size", 10, 2000).byDefault(20);
  private static final Parameter<Integer> PREDICTIONS =
      Parameter.integer("predictions", 0, 1 << 16).byDefault(1 << 12).unpaired();

  private static final String MEASURE = "measure";
  private static final String COVERED = "covered";
  private static final double LEVEL = LogStudentPosterior.USUAL_LEVEL;
  private static final int CANDIDATES = 1 << 11;
  private static final int REFERENCE_SIZE = 1 << 14;
  private static final int RANDOM_SETS = 100;

  @Override
  public String name() {
    return "real-problems";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(KIND, FUNCTION, DIMENSION, MODEL, TRAIN_SIZE, TEST_SIZE, PREDICTIONS);
  }

  @Override
  public int replications() {
    return 10;
  }

  @Override
  public Layout layout() {
    return Layout.labels(MEASURE, "response")
        .values(
            COVERED, "abs_rho", "random_abs_rho", "log_width", "named_log_width", "failed_picks")
        .details("truth", "value", "low", "high");
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      FunctionFamily family = FunctionFamily.named(cell.get(FUNCTION));
      if (!family.dimensions().contains(cell.get(DIMENSION))) {
        throw cell.refuse(
            DIMENSION,
            "must suit %s, which has %s inputs".formatted(family.name(), family.dimensions()));
      }
      if (family.distribution(cell.get(DIMENSION)).marginals().isEmpty()) {
        throw cell.refuse(FUNCTION, "must have independent inputs");
      }
    }
    return this;
  }

  /**
   * A problem with a model of each step of each response, which knows the training runs that
   * succeeded.
   */
  private record Modelled(RealProblem problem, List<List<Surrogate>> models) {
    static Modelled of(RealProblem problem, ModelFamily family, Points train) {
      RunSet runs = new Modelled(problem, List.of()).run(train);
      return new Modelled(
          problem,
          IntStream.range(0, runs.columns().size())
              .mapToObj(k -> runs.column(pairing(k).observed()))
              .map(
                  curves ->
                      IntStream.range(0, curves.steps())
                          .mapToObj(t -> Surrogate.of(family, runs.points(), curves.at(t)))
                          .toList())
              .toList());
    }

    static Pairing pairing(int response) {
      return new Pairing("y" + response, "yhat" + response, null);
    }

    RunSet run(Points points) {
      Map<String, Curves> columns = predict(points);
      List<Curves> truth = problem.truth().apply(points);
      IntStream.range(0, truth.size())
          .forEach(k -> columns.put(pairing(k).observed(), truth.get(k)));
      return RunSet.of("the runs", points, columns, List.of(pairing(0).observed()));
    }

    Map<String, Curves> predict(Points points) {
      Map<String, Curves> columns = new HashMap<>();
      for (int k = 0; k < models.size(); k++) {
        double[][] byStep =
            models.get(k).stream().map(model -> model.predict(points)).toArray(double[][]::new);
        columns.put(
            pairing(k).predicted(),
            new Curves(Matrices.flatten(Matrices.transpose(byStep)), byStep.length));
      }
      return columns;
    }
  }

  @Override
  public void run(Trial trial) {
    RealProblem problem =
        trial
            .get(KIND)
            .draw(
                FunctionFamily.named(trial.get(FUNCTION)),
                trial.get(DIMENSION),
                trial.seed("problem"));
    Distribution distribution = problem.distribution();
    Points design = distribution.sequence(trial.seed("train")).first(trial.get(TRAIN_SIZE));
    Modelled model =
        trial.time("fit", () -> Modelled.of(problem, ModelFamily.named(trial.get(MODEL)), design));
    RunSet train = model.run(design);
    RunSet test = model.run(trial.time("design", () -> design(trial, distribution, train)));
    Points nodes = distribution.sequence(trial.seed("predictions")).first(trial.get(PREDICTIONS));
    RunSet sample =
        nodes.size() == 0
            ? null
            : trial.time(
                "predict",
                () -> RunSet.of("the predictions", nodes, model.predict(nodes), List.of()));
    List<Pairing> pairings =
        IntStream.range(0, model.models.size()).mapToObj(Modelled::pairing).toList();
    Assessor assessor =
        new Assessor(
            new Evidence(train, test, sample, distribution, ErrorModel.fitted()),
            trial.get(KIND) == Kind.FAILURES);
    Assessor.Outcome outcome =
        trial.time("assess", () -> assessor.run(pairings, JobContext.silent()));
    RunSet reference =
        trial.time(
            "truth",
            () -> model.run(distribution.sequence(trial.seed("reference")).first(REFERENCE_SIZE)));
    for (int k = 0; k < pairings.size(); k++) {
      judge(trial, k, outcome.best().get(k).result(), reference);
    }
    outcome
        .failures()
        .ifPresent(
            failures ->
                record(
                        trial.row("failed share", 0),
                        failures.share(LEVEL),
                        (double) reference.failed().size() / REFERENCE_SIZE)
                    .set("failed_picks", (double) test.failed().size() / trial.get(TEST_SIZE)));
    if (trial.get(KIND) == Kind.IDLE) {
      trial
          .row("ISE", 0)
          .set("named_log_width", logWidth(named(assessor.evidence(), trial.get(DIMENSION))));
    }
  }

  /** Picks as {@code drover design --skip-failed} does. */
  private static Points design(Trial trial, Distribution distribution, RunSet train) {
    long seed = trial.seed("design");
    FailedRuns failures = FailedRuns.of(train.points(), train.failed(), distribution);
    Eligible eligible =
        Eligible.of(
            distribution.sequence(seed).first(CANDIDATES),
            IntStream.range(0, CANDIDATES).toArray());
    return new Designer(
            DesignMethod.named("herding"),
            distribution,
            train.points(),
            null,
            KernelChoice.USUAL,
            trial.get(TEST_SIZE),
            seed,
            null)
        .pick(eligible, Optional.of(failures), train.failed(), JobContext.silent())
        .selection()
        .points();
  }

  /** Assesses the same runs as a user would who knew that only the first inputs matter. */
  private static Assessment named(Evidence all, int active) {
    UnaryOperator<RunSet> cut =
        runs ->
            RunSet.of(
                runs.name(),
                Coordinates.select(runs.points(), IntStream.range(0, active).toArray()),
                runs.columns(),
                List.of());
    Distribution few =
        Distribution.of(all.distribution().marginals().orElseThrow().subList(0, active));
    return new Evidence(
            cut.apply(all.train()),
            cut.apply(all.test()),
            Optional.ofNullable(all.sample()).map(cut).orElse(null),
            few,
            all.errors())
        .assess(Modelled.pairing(0));
  }

  private static double logWidth(Assessment result) {
    Interval interval = result.interval(LEVEL);
    return StrictMath.log(interval.iseHigh() / interval.iseLow());
  }

  /**
   * The tolerance, the quantile, the threshold, the step and the part are drawn anew in each
   * replication.
   */
  private static void judge(Trial trial, int response, Assessment result, RunSet reference) {
    RandomGenerator random = Seeds.generator(trial.seed("measures " + response));
    Curves truth = reference.column(Modelled.pairing(response).observed());
    Curves errors = truth.minus(reference.column(Modelled.pairing(response).predicted()));
    double[] squares = errors.meanSquares();
    double ise = Vectors.mean(squares);
    Interval interval = result.interval(LEVEL);
    double chance =
        IntStream.range(0, RANDOM_SETS)
            .mapToDouble(
                set ->
                    Math.abs(
                        IntStream.range(0, trial.get(TEST_SIZE))
                                    .mapToDouble(i -> squares[random.nextInt(squares.length)])
                                    .average()
                                    .orElseThrow()
                                / ise
                            - 1))
            .average()
            .orElseThrow();
    Trial.Row row = record(trial.row("ISE", response), result.estimate(), interval, ise);
    // A function may be constant wherever its runs succeed, and then no error is relative.
    if (ise > 0) {
      row.set("abs_rho", Math.abs(result.estimate().ise() / ise - 1))
          .set("random_abs_rho", chance)
          .set("log_width", logWidth(result));
    }
    double q2 = 1 - ise / Vectors.mean(truth.centred().meanSquares());
    result
        .estimate()
        .q2()
        .ifPresent(
            value ->
                record(
                    trial.row("Q²", response),
                    value,
                    interval.q2Low().orElseThrow(),
                    interval.q2High().orElseThrow(),
                    q2));

    ErrorMeasures measures = result.errors(LEVEL);
    double[] sizes = Arrays.stream(errors.values()).map(Math::abs).sorted().toArray();
    double tolerance = sizes[(int) (sizes.length * (0.6 + 0.38 * random.nextDouble()))];
    double probability = 0.8 + 0.17 * random.nextDouble();
    double threshold =
        Arrays.stream(truth.values())
            .sorted()
            .toArray()[
            (int) (sizes.length * (1 - 0.4 * StrictMath.pow(0.005, random.nextDouble())))];
    record(
        trial.row("mean absolute error", response), measures.meanAbsolute(), Vectors.mean(sizes));
    record(trial.row("bias", response), measures.bias(), Vectors.mean(errors.values()));
    record(
        trial.row("beyond a tolerance", response),
        measures.beyond(tolerance),
        Vectors.mean(errors.means(error -> Math.abs(error) > tolerance ? 1 : 0)));
    record(
        trial.row("quantile", response),
        measures.quantile(probability),
        sizes[(int) (probability * sizes.length)]);
    record(
        trial.row("exceedance", response),
        measures.exceedance(threshold),
        Vectors.mean(truth.means(value -> value > threshold ? 1 : 0)));

    judgeParts(trial, response, measures, reference.points(), errors, random);
  }

  private static void judgeParts(
      Trial trial,
      int response,
      ErrorMeasures measures,
      Points points,
      Curves errors,
      RandomGenerator random) {
    double[] squares = errors.meanSquares();
    // With mixed inputs, the last coordinate marks the rarest category.

    int input =
        trial.get(KIND) == Kind.MIXED ? points.dimension() - 1 : random.nextInt(points.dimension());
    double cut =
        Arrays.stream(Tiles.of(points).column(input)).sorted().toArray()[points.size() * 3 / 4];
    double within =
        IntStream.range(0, points.size())
            .filter(i -> points.get(i, input) > cut)
            .mapToDouble(i -> squares[i])
            .average()
            .orElse(0);
    measures
        .where(point -> point[input] > cut)
        .ifPresent(
            part ->
                record(
                    trial.row("ISE in a part", response),
                    part.estimate(),
                    part.interval(),
                    within));
    if (errors.steps() > 1) {
      int step = random.nextInt(errors.steps());
      ErrorMeasures.Part part = measures.atStep(step);
      record(
          trial.row("ISE at a step", response),
          part.estimate(),
          part.interval(),
          Vectors.meanSquare(errors.at(step)));
    }
  }

  private static Trial.Row record(
      Trial.Row row, Estimate estimate, Interval interval, double truth) {
    return record(row, estimate.ise(), interval.iseLow(), interval.iseHigh(), truth);
  }

  private static Trial.Row record(Trial.Row row, IntervalEstimate found, double truth) {
    return record(row, found.value(), found.low(), found.high(), truth);
  }

  private static Trial.Row record(
      Trial.Row row, double value, double low, double high, double truth) {
    return row.set(COVERED, low <= truth && truth <= high ? 1 : 0)
        .set("truth", truth)
        .set("value", value)
        .set("low", low)
        .set("high", high);
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("Do the intervals hold on real problems?")
        .paragraph(
            "Each replication makes a test function into a problem of one kind, fits a model, picks test points by herding and assesses the model. The truth comes from a large sample. With ρ = estimate / ISE − 1, the ratio is the mean |ρ| of the recommended estimate over that of the plain mean on as many random points.");
    List<Results> kinds = results.by(KIND.name());
    List<String> header =
        Stream.concat(Stream.of(""), results.distinct(KIND.name()).stream()).toList();
    BiFunction<String, Function<Results, Object>, List<Object>> row =
        (name, cell) -> Stream.concat(Stream.of(name), kinds.stream().map(cell)).toList();
    report.table(
        "The share of the 90% intervals that hold the truth",
        header,
        results.distinct(MEASURE).stream()
            .map(measure -> row.apply(measure, kind -> pooled(kind, measure, COVERED).mean()))
            .toList());
    report.table(
        "The ISE and the picks",
        header,
        List.of(
            row.apply("responses assessed", kind -> pooled(kind, "ISE", COVERED).count()),
            row.apply("mean |ρ|", kind -> pooled(kind, "ISE", "abs_rho").mean()),
            row.apply(
                "ratio",
                kind ->
                    pooled(kind, "ISE", "abs_rho").mean()
                        / pooled(kind, "ISE", "random_abs_rho").mean()),
            row.apply("median log(high / low)", kind -> pooled(kind, "ISE", "log_width").median()),
            row.apply(
                "the same with the active inputs named",
                kind -> pooled(kind, "ISE", "named_log_width").median()),
            row.apply(
                "share of the picks that fail",
                kind -> pooled(kind, "failed share", "failed_picks").mean())));
  }

  private static Statistics pooled(Results kind, String measure, String column) {
    return Statistics.of(
        kind.by(MEASURE).stream()
            .filter(part -> part.distinct(MEASURE).contains(measure))
            .flatMap(part -> part.cells().stream())
            .flatMap(cell -> cell.by("response").stream())
            .flatMapToDouble(rows -> Arrays.stream(rows.draws(column)))
            .toArray());
  }
}
