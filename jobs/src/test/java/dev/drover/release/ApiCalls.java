package dev.drover.release;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimator;
import dev.drover.assess.LeaveOneOut;
import dev.drover.assess.Predictions;
import dev.drover.assess.Ranking;
import dev.drover.assess.Residuals;
import dev.drover.assess.TestWeights;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.KrigingAccuracy;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.Tuning;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.functions.TestFunction;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.kriging.Trend;
import dev.drover.models.ModelFamily;
import dev.drover.models.Surrogate;
import dev.drover.optimize.KrigingSequence;
import dev.drover.optimize.Levels;
import dev.drover.optimize.Optimizer;
import dev.drover.points.Points;
import dev.drover.quadrature.Integrals;
import dev.drover.quadrature.MinimumEnergy;
import dev.drover.quadrature.ProductFunction;
import dev.drover.quadrature.Quadrature;
import dev.drover.relaxation.LinearModel;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.Solver;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Calls of the Java API that reach every kernel, rule, criterion, estimator and solver. */
final class ApiCalls {
  private static final Distribution SQUARE = Distribution.unitCube(2);
  private static final Distribution LOADS =
      Distribution.of(
          List.of(Marginal.normal(30, 8), Marginal.gumbel(1000, 550).truncated(500, 3000)));
  private static final Map<String, Distribution> DISTRIBUTIONS =
      Map.of(
          "square", SQUARE,
          "loads", LOADS,
          "sample", Distribution.ofSample(LOADS.randomSequence(9).first(400)));

  private final Recording recording;
  private final String prefix;
  private final Distribution distribution;
  private final Points train;
  private final Points test;
  private final Points candidates;
  private final double[] observed;

  private ApiCalls(Recording recording, String prefix, Distribution distribution) {
    this.recording = recording;
    this.prefix = prefix;
    this.distribution = distribution;
    Distribution source = distribution.sample().isPresent() ? LOADS : distribution;
    train = source.randomSequence(1).first(24);
    test = source.sequence(2).first(12);
    candidates = distribution.sequence(3).first(256);
    observed = truth(train);
  }

  static void record(Recording recording) {
    DISTRIBUTIONS.forEach(
        (name, distribution) -> {
          ApiCalls calls = new ApiCalls(recording, name, distribution);
          calls.kernels();
          calls.rules();
          calls.criteria();
          calls.searches();
          calls.kriging();
          calls.assessments();
          calls.quadrature();
        });
    ApiCalls square = new ApiCalls(recording, "once", SQUARE);
    square.relaxation();
    square.largeAssessments();
  }

  private void add(Callable<?> call, Object... name) {
    recording.add(prefix + " " + Arrays.toString(name), call);
  }

  private double[] truth(Points points) {
    double[] scales = distribution.scales();
    return TestFunction.of(
            x -> StrictMath.sin(5 * x[0] / scales[0]) + StrictMath.pow(x[1] / scales[1], 2))
        .values(points);
  }

  private Kernel inUnits(Kernel kernel) {
    return kernel.scaledBy(distribution.scales());
  }

  private void kernels() {
    for (Family family : Family.values()) {
      for (Form form : Form.values()) {
        Kernel kernel = Kernel.of(family, form, 1.2, 1.5);
        add(() -> kernel.value(new double[] {0.1, 0.7}, new double[] {0.4, 0.2}), kernel);
        add(() -> kernel.withExponent(0.3).value(new double[2], new double[] {1, 2}), kernel, "s");
        add(() -> distribution.potential(inUnits(kernel), test), kernel, "potential");
        for (Kernel.Property property : Kernel.Property.values()) {
          add(() -> List.of(kernel.has(property, 2), kernel.has(property, 4)), kernel, property);
        }
        Kernel shorter = Kernel.of(family, form, 0.3);
        for (Criterion criterion : List.of(Criterion.IMSE, Criterion.COMPOUND)) {
          add(() -> Scorer.of(shorter, distribution).score(test, criterion), shorter, criterion);
        }
        if (form == Form.PRODUCT && (distribution != LOADS || family.ordinal() < 6)) {
          add(() -> distribution.energy(inUnits(shorter)), shorter, "energy");
          add(() -> Herding.of(kernel, distribution).select(candidates, 6), kernel, "herding");
          Optimizer optimizer = Optimizer.of(Criterion.MMD, distribution).with(shorter);
          add(() -> optimizer.withRestarts(1).withSteps(20).run(5, 1), shorter, "optimum");
        }
      }
    }
  }

  private void rules() {
    Herding herding = Herding.of(Kernel.matern32(0.2), distribution).after(train);
    for (Rule rule : Rule.values()) {
      add(() -> List.of(rule.usesKernel(), rule.keepsEqualWeights()), rule, "traits");
      add(() -> herding.by(rule).run(Candidates.of(candidates), 10), rule);
      if (distribution == SQUARE) {
        add(() -> herding.by(rule).conditional().select(candidates, 5), rule, "conditional");
        add(
            () -> herding.by(rule).run(Candidates.of(SQUARE.sequence(4), 40_000), 30),
            rule,
            "many");
      }
      add(() -> Splitter.of(rule).split(candidates, TestSize.fraction(0.1)), rule, "split");
    }
  }

  private void criteria() {
    Scorer plain = Scorer.of(Kernel.matern32(0.3), distribution);
    Scorer tuned =
        Scorer.of(Kernel.matern52(0.1, 0.15).isotropic(), distribution)
            .with(Trend.LINEAR)
            .withNugget(0.01)
            .with(Tuning.POWER, 6)
            .with(Tuning.ENTROPY_ORDER, 0.5)
            .with(Tuning.TREND_WEIGHT, 0.3);
    for (Criterion criterion : Criterion.values()) {
      add(() -> List.of(criterion.key(), criterion.better(), criterion.usesKernel()), criterion);
      add(() -> plain.score(train, criterion), criterion, "plain");
      add(() -> tuned.score(train, criterion), criterion, "tuned");
      add(() -> tuned.score(train.rows(0, 0), criterion), criterion, "repeated");
    }
    add(() -> plain.withNeighbours(5).score(train, Criterion.IMSE), "local IMSE");
    add(() -> tuned.kriging(train), "information");
    for (KrigingAccuracy.Variance variance : KrigingAccuracy.Variance.values()) {
      add(() -> tuned.kriging(train).variance(variance, test), variance, "variance");
    }
  }

  private void searches() {
    for (Criterion criterion : Criterion.values()) {
      Optimizer optimizer = Optimizer.of(criterion, distribution).withRestarts(2).withSteps(12);
      add(() -> optimizer.run(6, 1), criterion, "free");
      add(() -> optimizer.latin(Levels.CENTRES).run(6, 2), criterion, "latin");
      Optimizer among = optimizer.with(Trend.LINEAR).after(test).among(candidates);
      add(() -> among.run(4, 3), criterion, "among");
      for (boolean fitted : new boolean[] {false, true}) {
        add(
            () -> {
              KrigingSequence rule =
                  KrigingSequence.of(criterion, Kernel.matern52(0.3), distribution);
              return (fitted ? rule.after(train, observed) : rule).run(candidates, 6, step -> {});
            },
            criterion,
            "sequence",
            fitted);
      }
      add(
          () -> Optimizer.of(criterion, distribution).withSteps(1).run(5, 1).restarts(),
          criterion,
          "budget");
    }
  }

  private void kriging() {
    for (Trend trend : Trend.values()) {
      Kernel kernel = inUnits(Kernel.matern52(0.4));
      add(() -> Kriging.of(kernel, trend, 1e-3, train, observed), trend);
      add(() -> Kriging.of(kernel, trend, 0, train, observed).predict(test), trend, "predict");
      for (KrigingFit.Goal goal : KrigingFit.Goal.values()) {
        KrigingFit fit = KrigingFit.of(Kernel.matern32(1)).with(trend).by(goal);
        add(() -> fit.fit(train, observed), trend, goal);
        KrigingFit richer = fit.with(KrigingFit.LengthScales.PER_INPUT).withFittedNugget();
        add(() -> richer.fit(train, observed), trend, goal, "per input");
      }
    }
  }

  private Residuals residuals(Surrogate model, Points points) {
    return Residuals.of(points, truth(points), model.predict(points));
  }

  private void assessments() {
    Points nodes = distribution.sequence(5).first(400);
    Map<String, ErrorModel> errorModels =
        Map.of(
            "fitted", ErrorModel.fitted(),
            "given", ErrorModel.of(Kernel.matern52(0.3)),
            "noisy", ErrorModel.of(Kernel.matern32(0.3)).withFittedNugget(),
            "kriged", ErrorModel.fitted(KrigingFit.of(Kernel.matern52(1))));
    List<Assessment> all = new ArrayList<>();
    for (String name : List.of("kriging", "kriging-nugget", "linear", "forest")) {
      Surrogate model = Surrogate.of(ModelFamily.named(name), train, observed);
      Residuals atTrain = residuals(model, train);
      Residuals atTest = residuals(model, test);
      Residuals leftOut = Residuals.of(train, observed, model.leaveOneOut());
      errorModels.forEach(
          (kind, errors) -> {
            add(() -> Assessment.of(atTrain, atTest, distribution, errors), name, kind);
            add(() -> LeaveOneOut.of(leftOut, distribution, errors), name, kind, "left out");
          });
      Predictions predictions = Predictions.of(nodes, model.predict(nodes));
      Assessment found =
          Assessment.of(atTrain, atTest, distribution, ErrorModel.fitted(), predictions);
      all.add(found);
      add(() -> List.of(found.interval(0.9), found.forecast(0.8, 30)), name, "interval");
      for (Estimator estimator : Estimator.values()) {
        add(() -> found.estimate(estimator), name, estimator);
      }
      add(() -> model.kriging().map(k -> LeaveOneOut.of(k, distribution)), name, "left out");
    }
    add(() -> Ranking.of(all), "ranking");
    for (double length : new double[] {0.05, 0.5, 3, 100}) {
      add(() -> TestWeights.of(Kernel.matern32(length), train, test, distribution), length);
    }
  }

  private void largeAssessments() {
    for (int size : new int[] {700, 2100}) {
      Points many = SQUARE.randomSequence(6).first(size);
      Surrogate model = Surrogate.of(ModelFamily.named("five-neighbours"), many, truth(many));
      Residuals atTest = residuals(model, candidates);
      add(() -> Assessment.of(residuals(model, many), atTest, SQUARE), "large", size);
    }
  }

  private void quadrature() {
    Kernel kernel = Kernel.matern32(0.4);
    add(() -> Quadrature.fitted(distribution).integrate(train, observed), "integral");
    Quadrature given = Quadrature.of(kernel, distribution);
    add(() -> given.integrate(train, observed).halfWidth(0.9), "half width");
    add(() -> given.withFittedNugget().withKnownMean(1).integrate(train, observed), "known mean");
    Integrals several = Integrals.of(kernel, distribution, ProductFunction.inputs(2));
    add(() -> several.integrate(train, observed), "integrals");
    add(() -> several.predictionVariance(train, test), "integrals", "variance");
    add(() -> several.covariance(train.rows(0, 1)), "integrals", "too few");
    for (Integrals.Goal goal : Integrals.Goal.values()) {
      add(() -> several.select(train, candidates, 5, goal), "integrals", goal);
    }
    for (MinimumEnergy.Weights kind : MinimumEnergy.Weights.values()) {
      add(() -> MinimumEnergy.of(inUnits(kernel), train, kind), kind);
      add(() -> MinimumEnergy.nearestTo(distribution, kernel, candidates, kind), kind, "nearest");
    }
    add(() -> MinimumEnergy.blue(inUnits(kernel), train, observed), "best linear estimate");
  }

  private void relaxation() {
    Measure grid = Measure.midpoints(2, 13);
    RandomField known = RandomField.of(Kernel.matern32(0.15, 0.2), grid);
    Map<String, RandomField> fields =
        Map.of(
            "known", known,
            "constant", known.with(Trend.CONSTANT),
            "linear", known.with(Trend.LINEAR),
            "prior", known.with(Trend.LINEAR, new double[][] {{2, 0, 0}, {0, 1, 0}, {0, 0, 1}}),
            "after", known.with(Trend.CONSTANT).after(test));
    fields.forEach(
        (name, field) -> {
          add(() -> List.of(field.imse(train), field.imse(train.rows(0, 1))), name, "IMSE");
          add(() -> field.descend(train.range(0, 8), candidates), name, "descent");
          for (RandomField.Treatment treatment : RandomField.Treatment.values()) {
            add(() -> field.spectrum(9, treatment).truncatedImse(train), name, treatment);
            for (Solver solver : Solver.values()) {
              add(
                  () ->
                      LinearModel.of(field.spectrum(9, treatment), 9)
                          .optimize(candidates, solver, 1e-8),
                  name,
                  treatment,
                  solver);
            }
          }
        });
  }
}
