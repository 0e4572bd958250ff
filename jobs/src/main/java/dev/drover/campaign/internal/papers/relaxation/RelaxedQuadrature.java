package dev.drover.campaign.internal.papers.relaxation;

import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Points;
import dev.drover.points.internal.RegularGrid;
import dev.drover.relaxation.Extraction;
import dev.drover.relaxation.LinearModel;
import dev.drover.relaxation.LinearModel.Aim;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.RandomField.Treatment;
import java.util.List;
import java.util.stream.Stream;

/**
 * Figure C.1 of Pronzato and Zhigljavsky (2020): the optimal measure of a linear model with an
 * unknown mean, and the design that is extracted from it.
 */
public final class RelaxedQuadrature implements Experiment {
  /** Whose eigenfunctions are the regressors. */
  private enum Reduction {
    BY_INPUT,
    WHOLE
  }

  private static final Parameter<Double> LENGTH_SCALE =
      Parameter.number("length-scale", 0.01, 2).byDefault(0.5);
  private static final Parameter<Integer> LEVELS = Parameter.integer("grid", 3, 256).byDefault(32);
  private static final Parameter<Integer> NODE_LEVELS =
      Parameter.integer("quadrature-grid", 3, 200).byDefault(100);
  private static final Parameter<Integer> REGRESSORS =
      Parameter.integer("regressors", 2, 200).byDefault(15);
  private static final Parameter<Double> RUNS = Parameter.number("runs", 1e-3, 1e6).byDefault(15);
  private static final Parameter<Reduction> REDUCTION =
      Parameter.choice("reduction", Reduction.class).byDefault("by-input");
  private static final Parameter<Aim> AIM =
      Parameter.choice("aim", Aim.class).byDefault("prediction");
  private static final Parameter<Integer> SIZE = Parameter.integer("size", 1, 400).byDefault(25);

  @Override
  public String name() {
    return "quadrature-relaxation";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        LENGTH_SCALE,
        LEVELS,
        NODE_LEVELS,
        REGRESSORS,
        RUNS,
        SIZE,
        AIM,
        REDUCTION,
        RelaxedDesigns.SOLVER,
        RelaxedDesigns.TOLERANCE);
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "index")
        .values("criterion", "gap", "support", "points", "covering_radius", "variance")
        .details("x1", "x2", "weight");
  }

  @Override
  public void run(Trial trial) {
    Kernel kernel = Kernel.matern32(trial.get(LENGTH_SCALE));
    RandomField field =
        RandomField.of(kernel, Measure.of(RegularGrid.withEnds(2, trial.get(NODE_LEVELS))))
            .with(Trend.CONSTANT);
    Treatment treatment =
        trial.get(REDUCTION) == Reduction.WHOLE ? Treatment.REDUCED : Treatment.REDUCED_BY_INPUT;
    // The criterion of (C.3) is Ψ times the runs.
    double runs = trial.get(RUNS);
    OptimalMeasure optimal =
        LinearModel.of(field.spectrum(trial.get(REGRESSORS) - 1, treatment), runs)
            .with(trial.get(AIM))
            .optimize(
                RegularGrid.withEnds(2, trial.get(LEVELS)),
                trial.get(RelaxedDesigns.SOLVER),
                trial.get(RelaxedDesigns.TOLERANCE) / runs);
    Extraction extraction = optimal.extract();
    Points design =
        extraction.measure(Math.min(trial.get(SIZE), extraction.largestSize())).points();
    Scorer scorer = Scorer.of(kernel, Distribution.unitCube(2));
    trial
        .row("summary")
        .set("criterion", runs * optimal.criterion())
        .set("gap", runs * optimal.gap())
        .set("support", optimal.measure().size())
        .set("points", design.size())
        .set("covering_radius", scorer.score(design, Criterion.COVERING_RADIUS).value())
        .set("variance", scorer.score(design, Criterion.QUADRATURE).value());
    RelaxedDesigns.record(trial, "support", optimal.measure());
    trial.points(design, "design");
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("A design for integration by convex relaxation: Figure C.1")
        .cite(Claims.PRONZATO_ZHIGLJAVSKY + ", Appendix C")
        .paragraph(
            "A constant and the leading eigenfunctions of the reduced kernel make a linear model."
                + " The aim integration minimises the variance of the constant, which is the"
                + " criterion that the paper states. The aim prediction minimises the sum of all"
                + " variances, and only that gives the paper's figure. The kernel is reduced as a"
                + " whole, as the paper defines it, or input by input, as its products of"
                + " eigenfunctions imply.");
    List<String> columns = List.of("criterion", "support", "points", "covering_radius", "variance");
    report.table(
        "The measures and their designs",
        List.of("model", "criterion", "support", "size", "covering radius", "quadrature variance"),
        results.cells().stream()
            .map(
                cell ->
                    Stream.<Object>concat(
                            Stream.of(cell.title("Measure")),
                            columns.stream().map(cell.where("part", "summary")::mean))
                        .toList())
            .toList());
    results.cells().stream()
        .filter(RelaxedQuadrature::isPrinted)
        .forEach(cell -> compare(cell, report));
    for (Results cell : results.cells()) {
      report.heading(cell.title("Measure"));
      RelaxedDesignsReport.weights(
          report.chart("measure", "The optimal measure", "x₁", "x₂").unitSquare(),
          "weight",
          cell.where("part", "support"));
      Points design = cell.where("part", "design").points("x1", "x2");
      report
          .chart("design", "The design of " + design.size() + " points", "x₁", "x₂")
          .unitSquare()
          .points("design", design)
          .circles(
              "covering radius", design, cell.where("part", "summary").mean("covering_radius"));
    }
  }

  private static boolean isPrinted(Results cell) {
    return cell.get(LENGTH_SCALE) == 0.5
        && cell.get(LEVELS) == 32
        && cell.get(NODE_LEVELS) == 100
        && cell.get(REGRESSORS) == 15
        && cell.get(RUNS) == 15;
  }

  private static void compare(Results cell, Report report) {
    new Claims(report)
        .rounded(
            cell.title("Support points"),
            "44",
            cell.where("part", "summary").mean("support"),
            cell.get(AIM) == Aim.INTEGRATION
                ? "The paper states this criterion, but its figure is that of the aim prediction. This"
                    + " one has many optimal measures."
                : "It depends on the solver, and on where that stops.");
  }
}
