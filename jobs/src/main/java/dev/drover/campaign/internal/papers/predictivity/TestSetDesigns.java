package dev.drover.campaign.internal.papers.predictivity;

import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.criteria.internal.geometry.Distances;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Figures 1 and 2 of Fekhari et al. (2022): three ways to add test points to a design in a plane.
 */
public final class TestSetDesigns implements Experiment {
  private static final Parameter<Inputs> INPUTS =
      Parameter.choice("distribution", Inputs.class).byDefault(Inputs.UNIFORM, Inputs.NORMAL);
  private static final Parameter<Integer> TRAIN_SIZE =
      Parameter.integer("train-size", 2, 500).byDefault(10);
  private static final Parameter<Integer> TEST_SIZE =
      Parameter.integer("test-size", 1, 500).byDefault(20);
  private static final Parameter<Integer> CANDIDATES =
      Parameter.integer("candidates", 1024, 1 << 20).byDefault(1 << 12);
  private static final Parameter<Double> LENGTH_SCALE =
      Parameter.number("length-scale", 1e-3, 10).byDefault(0.2);

  private static final String TRAINING = "training";

  private enum Inputs {
    UNIFORM,
    NORMAL
  }

  @Override
  public String name() {
    return "test-set-designs";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(INPUTS, TRAIN_SIZE, TEST_SIZE, CANDIDATES, LENGTH_SCALE);
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "method", "point")
        .values("to_boundary", "to_training")
        .details("x1", "x2");
  }

  @Override
  public void run(Trial trial) {
    Marginal marginal =
        trial.get(INPUTS) == Inputs.UNIFORM ? Marginal.uniform(0, 1) : Marginal.normal(0, 1);
    Distribution distribution = Distribution.of(Collections.nCopies(2, marginal));
    Points train = TestSets.train(distribution, trial.get(TRAIN_SIZE), trial.seed("train"));
    Points candidates = TestSets.candidates(distribution, trial.get(CANDIDATES));
    Herding herding =
        Herding.of(Kernel.matern52(trial.get(LENGTH_SCALE)), distribution).after(train);
    Distances distances = new Distances(train);
    trial.points(train, "points", TRAINING);
    for (Rule rule : TestSets.RULES) {
      Points test = herding.by(rule).select(candidates, trial.get(TEST_SIZE));
      trial.points(test, "points", rule);
      trial
          .row("summary", rule)
          .set("to_boundary", mean(distribution.probabilities(test), TestSetDesigns::margin))
          .set("to_training", mean(test, point -> distances.nearest(point, 0)));
    }
  }

  private static double margin(double[] point) {
    return Arrays.stream(point).map(x -> Math.min(x, 1 - x)).min().orElseThrow();
  }

  private static double mean(Points points, ToDoubleFunction<double[]> measure) {
    return Arrays.stream(points.toArray()).mapToDouble(measure).average().orElseThrow();
  }

  @Override
  public void present(Results results, Report report) {
    Results summary = results.where("part", "summary");
    report
        .title("Three ways to add test points to a design")
        .cite(Claims.FEKHARI + ", Figures 1 and 2")
        .paragraph(
            "A maximin Latin hypercube is completed by kernel herding, by greedy support points and"
                + " by the fully sequential space-filling rule (FSSF), all from the same Sobol'"
                + " candidates. The paper does not list its hypercube, so only the pattern can"
                + " agree. Its figures show 15 test points, and its herding matches the scaled lengths 0.15 for uniform inputs and 0.19245 for normal ones. FSSF has the factor √(2d) in (9), where the paper prints √2·d; in two"
                + " dimensions that is 2 for 2.83.");
    claims(summary.cells(), new Claims(report));
    for (Results cell : results.where("part", "points").cells()) {
      boolean uniform = cell.get(INPUTS) == Inputs.UNIFORM;
      report.heading(cell.title(uniform ? "Figure 1" : "Figure 2"));
      for (Rule rule : TestSets.RULES) {
        Points test = cell.where("method", rule).points("x1", "x2");
        Plot plot =
            report
                .chart(uniform ? "uniform" : "normal", TestSets.name(rule), "x1", "x2")
                .points(TRAINING, cell.where("method", TRAINING).points("x1", "x2"))
                .colour(3)
                .points("test", test)
                .colour(TestSets.RULES.indexOf(rule))
                .numbers(test);
        if (uniform) {
          plot.unitSquare();
        } else {
          plot.equalAxes();
        }
      }
      report.caption("The first draw, with the test points numbered in the order of picking.");
    }
    report.means(
        "Mean distance of a test point from the boundary, as a probability",
        summary,
        "to_boundary",
        "method");
    report.means(
        "Mean distance of a test point from the training points", summary, "to_training", "method");
  }

  private static void claims(List<Results> cells, Claims claims) {
    claims.each(
        "Distance from the boundary",
        "least for FSSF",
        cells,
        cell -> isLeast(cell, Rule.FSSF, "to_boundary"),
        "The paper judges one draw by eye.");
    claims.each(
        "Distance from the training points",
        "least for support points",
        cells,
        cell -> isLeast(cell, Rule.SUPPORT_POINTS, "to_training"),
        "The paper judges one draw by eye, and herding's distances depend on its length scale.");
  }

  private static boolean isLeast(Results cell, Rule least, String column) {
    double own = cell.where("method", least).mean(column);
    return TestSets.RULES.stream().allMatch(rule -> own <= cell.where("method", rule).mean(column));
  }
}
