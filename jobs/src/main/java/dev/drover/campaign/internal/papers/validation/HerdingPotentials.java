package dev.drover.campaign.internal.papers.validation;

import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.internal.rule.Objective;
import dev.drover.select.internal.rule.StepState;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Figures 1 to 3 of Pronzato and Rendas (2021): the potentials whose difference herding minimises,
 * on the unit interval.
 */
public final class HerdingPotentials implements Experiment {
  private static final Parameter<Integer> TRAIN_SIZE =
      Parameter.integer("train-size", 1, 30).byDefault(4);
  private static final Parameter<Integer> STEPS =
      Parameter.integer("test-size", 1, 30).byDefault(3);
  private static final Parameter<Double> LENGTH_SCALE =
      Parameter.number("length-scale", 0.01, 1).byDefault(0.1);
  private static final Parameter<Integer> CANDIDATES =
      Parameter.integer("candidates", 64, 4096).byDefault(256);

  private static final String CURVE = "curve";
  private static final int INTERVALS = 200;

  /** A difference of potentials below this is rounding. */
  private static final double ROUNDING = 1e-12;

  /** A row of the paper's figures. */
  private enum Variant {
    HERDING(Rule.HERDING, "Figure 1, top: herding"),
    MIN_NORM(Rule.MIN_NORM, "Figure 1, bottom: optimal weights that sum to one (MN)"),
    CONDITIONAL_HERDING(Rule.HERDING, "Figure 2: herding on the conditional kernel"),
    FREE_WEIGHTS(Rule.FREE_WEIGHTS, "Figure 3, top: free optimal weights (MN₂)"),
    CONDITIONAL_FREE_WEIGHTS(Rule.FREE_WEIGHTS, "Figure 3, bottom: MN₂ on the conditional kernel");

    private final Rule rule;
    private final String heading;

    Variant(Rule rule, String heading) {
      this.rule = rule;
      this.heading = heading;
    }

    boolean isConditional() {
      return this == CONDITIONAL_HERDING || this == CONDITIONAL_FREE_WEIGHTS;
    }
  }

  @Override
  public String name() {
    return "herding-potentials";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(TRAIN_SIZE, STEPS, LENGTH_SCALE, CANDIDATES);
  }

  @Override
  public Layout layout() {
    return Layout.labels("method", "part", "at")
        .values("design", "target", "difference", "mmd2", "spread", "largest", "idle_picks")
        .details("x");
  }

  @Override
  public void run(Trial trial) {
    Points nodes = Sobol.scrambled(1, trial.seed("candidates")).first(trial.get(CANDIDATES));
    Distribution target = Distribution.ofSample(nodes).unscaled();
    Kernel kernel = Kernel.matern32(trial.get(LENGTH_SCALE));
    Points train = Herding.of(kernel, target).select(nodes, trial.get(TRAIN_SIZE));
    for (Variant variant : Variant.values()) {
      Objective.Discrepancy objective =
          variant.isConditional()
              ? new Objective.Conditional(ConditionalKernel.of(kernel, train, target), target)
              : new Objective.Plain(kernel, target, StepState.Step.EQUAL);
      follow(trial, variant, objective, train, nodes);
    }
  }

  private static void follow(
      Trial trial, Variant variant, Objective.Discrepancy objective, Points train, Points nodes) {
    Points start = train.range(0, variant.isConditional() ? 0 : train.size());
    FiniteHerding design =
        new FiniteHerding(variant.rule, objective, objective.sites(nodes), start);
    for (int step = 0; step < trial.get(STEPS); step++) {
      design.step();
    }
    Points picked = nodes.rows(design.picks());
    Points.Builder grid = Points.builder(1);
    IntStream.rangeClosed(0, INTERVALS).forEach(i -> grid.add((double) i / INTERVALS));
    Recorder recorder = new Recorder(trial, variant, objective, design);
    recorder.add(CURVE, grid.build());
    recorder.add("training", train);
    recorder.add("picked", picked);
    recorder.add("next", nodes.rows(design.next()));

    Tiles sites = design.sites();
    double[] gaps =
        Vectors.linear(1, design.potential(sites), -1, sites.column(objective.potentialColumn()));
    DoubleSummaryStatistics range = Arrays.stream(gaps).summaryStatistics();
    List<Double> trained = Arrays.stream(Tiles.of(train).column(0)).boxed().toList();
    trial
        .row(variant, "summary")
        .set("mmd2", objective.energy() + FiniteHerding.excess(objective, sites, design.weights()))
        .set("spread", range.getMax() - range.getMin())
        .set("largest", Math.max(range.getMax(), -range.getMin()))
        .set(
            "idle_picks",
            (double) Arrays.stream(Tiles.of(picked).column(0)).filter(trained::contains).count());
  }

  /** Writes both potentials at some points. Those of the curve are the same in every draw. */
  private record Recorder(Trial trial, Variant variant, Objective objective, FiniteHerding design) {
    void add(String part, Points points) {
      Tiles sites = objective.sites(points);
      double[] own = design.potential(sites);
      double[] target = sites.column(objective.potentialColumn());
      for (int i = 0; i < points.size(); i++) {
        trial
            .row(variant, part, part.equals(CURVE) ? points.get(i, 0) : i + 1)
            .set("x", points.get(i, 0))
            .set("design", own[i])
            .set("target", target[i])
            .set("difference", own[i] - target[i]);
      }
    }
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("The potentials that herding compares")
        .cite(Claims.PRONZATO_RENDAS + ", Figures 1 to 3")
        .paragraph(
            "Each rule picks next where the potential of the weighted design falls furthest below"
                + " that of the target, here the uniform distribution on scrambled Sobol' points."
                + " The training points are herded from nothing. The paper prints no numbers, and"
                + " its scrambling is unknown. That decides the first point, as the target's potential"
                + " is nearly flat, so the points lie elsewhere than in the paper.");
    for (Results cell : results.cells()) {
      claims(cell, new Claims(report));
      for (Variant variant : Variant.values()) {
        report.heading(cell.title(variant.heading));
        charts(cell.where("method", variant), report);
      }
    }
  }

  private static void claims(Results cell, Claims claims) {
    Statistics spread = summary(cell, Variant.MIN_NORM, "spread");
    claims.one(
        cell.title("MN: range of the difference over the design"),
        "0",
        spread.mean(),
        spread.mean() < ROUNDING,
        "The kernel matrix is close to singular.");
    double herded = summary(cell, Variant.HERDING, "mmd2").mean();
    double optimal = summary(cell, Variant.MIN_NORM, "mmd2").mean();
    claims.one(
        "Squared MMD of MN over that of herding",
        "below 1",
        optimal / herded,
        optimal < herded,
        "Both rules look one step ahead only.");
    Statistics idle = summary(cell, Variant.CONDITIONAL_HERDING, "idle_picks");
    claims.one(
        "Conditional herding: picks that are training points",
        "1 of 3",
        idle,
        idle.median() == 1 && cell.get(STEPS) == 3,
        "The number depends on the steps, the sizes and the scrambling.");
    for (Variant variant : List.of(Variant.FREE_WEIGHTS, Variant.CONDITIONAL_FREE_WEIGHTS)) {
      double largest = summary(cell, variant, "largest").mean();
      claims.one(
          (variant.isConditional() ? "Conditional " : "") + "MN₂: largest difference on the design",
          "0",
          largest,
          largest < ROUNDING,
          "The kernel matrix is close to singular.");
    }
  }

  private static Statistics summary(Results cell, Variant variant, String column) {
    return cell.where("method", variant).where("part", "summary").statistics(column);
  }

  private static void charts(Results rule, Report report) {
    String name = rule.distinct("method").get(0);
    Results curve = rule.where("part", CURVE);
    Plot both = report.chart(name + "-potentials", "The two potentials", "x", "potential");
    both.line("design", curve, "at", "design").colour(3).unmarked();
    both.line("target", curve, "at", "target").colour(0).dashed().unmarked();
    mark(both, rule, "design");
    Plot gap = report.chart(name + "-difference", "Their difference", "x", "design − target");
    gap.line("", curve, "at", "difference").colour(3).unmarked().rule(0);
    mark(gap, rule, "difference");
    if (rule.where("part", "summary").statistics("mmd2").count() > 1) {
      report.caption("The points are those of the first draw.");
    }
  }

  private static void mark(Plot plot, Results rule, String column) {
    plot.points("training", rule.where("part", "training").points("x", column)).colour(3);
    plot.points("picked", rule.where("part", "picked").points("x", column)).colour(1);
    plot.points("next", rule.where("part", "next").points("x", column)).colour(2);
  }
}
