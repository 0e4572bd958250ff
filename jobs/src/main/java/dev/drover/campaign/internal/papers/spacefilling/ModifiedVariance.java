package dev.drover.campaign.internal.papers.spacefilling;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.KernelKeys;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.KrigingAccuracy;
import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.internal.Definition;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.points.internal.RegularGrid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Figure 9 of Pronzato and Müller (2012): the kriging variance (29), which allows for an estimated
 * length scale, and how it falls when two points of a design come close.
 */
public final class ModifiedVariance implements Experiment {
  private static final Kernel PAPERS = Kernel.matern12(1 / 7.0).isotropic();
  private static final KernelKeys KERNEL = KernelKeys.byDefault(PAPERS);
  private static final Parameter<Integer> GRID = Parameter.integer("grid", 2, 201).byDefault(61);
  private static final int MAX_POINTS = 500;
  private static final String MODEL = "The paper does not name its model, which is inferred.";

  /** A design of Example 3, by the point that moves, with the numbers printed for it. */
  private record Example(
      String name, String moved, String maximum, String known, String estimated) {
    boolean matches(Results cell) {
      return KERNEL.match(cell, PAPERS)
          && WrittenDesign.matches(
              cell, "0 2/6", "1/6 5/6", "2/6 0", moved, "4/6 1", "5/6 1/6", "1 4/6");
    }
  }

  private static final List<Example> EXAMPLES =
      List.of(
          new Example("Latin hypercube", "3/6 3/6", "1.913", "2.41e-3", "2.40e-3"),
          new Example("Centre moved", "3/4 3/4", "1.511", "4.79e-3", "4.71e-3"));

  @Override
  public String name() {
    return "modified-variance";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return KERNEL.and(WrittenDesign.KEY, GRID);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      WrittenDesign.checkPlanar(cell, MAX_POINTS);
      KERNEL.check(
          cell, kernel -> Definition.requireSuitable(Criterion.MODIFIED_VARIANCE, kernel, 2));
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "index")
        .values("maximum", "unmodified_maximum", "information", "profile_information")
        .details("x1", "x2", "variance");
  }

  @Override
  public void run(Trial trial) {
    Points design = WrittenDesign.of(trial.get(WrittenDesign.KEY));
    Scorer scorer = Scorer.of(KERNEL.of(trial), Distribution.unitCube(2));
    KrigingAccuracy accuracy = scorer.kriging(design);
    trial.points(Points.of(accuracy.worstPoint(Variance.MODIFIED)), "worst");
    trial
        .row("whole")
        .set("maximum", scorer.score(design, Criterion.MODIFIED_VARIANCE).value())
        .set(
            "unmodified_maximum", scorer.score(design, Criterion.MAX_VARIANCE_UNKNOWN_MEAN).value())
        .set("information", accuracy.kernelInformation()[0][0])
        .set("profile_information", accuracy.profileInformation()[0][0]);
    Points grid = RegularGrid.withEnds(2, trial.get(GRID));
    double[] variances = accuracy.variance(Variance.MODIFIED, grid);
    trial.points(grid, "field");
    for (int i = 0; i < variances.length; i++) {
      trial.row("field", i + 1).set("variance", variances[i]);
    }
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("Beyond space filling: the variance when the length scale is estimated")
        .cite(Claims.PRONZATO_MUELLER + ", Figure 9")
        .paragraph(
            "The modified variance (29) adds what an estimated inverse length scale ν costs, to"
                + " first order. A close pair of points tells more about ν, and so can lower it."
                + " The paper does not name its model. Its numbers are those of exp(−ν r) with the"
                + " Euclidean distance r, ν = 7 and an unknown constant mean.");
    for (Results cell : results.cells()) {
      example(cell).ifPresent(example -> printed(cell, example, new Claims(report)));
    }
    List<List<?>> rows = new ArrayList<>();
    for (Results cell : results.cells()) {
      String name =
          example(cell)
              .map(Example::name)
              .orElse("Design " + (rows.size() + 1) + ": " + KERNEL.describe(cell));
      Results field = cell.where("part", "field");
      Points worst = cell.where("part", "worst").points("x1", "x2");
      report
          .chart("variance", name, "x1", "x2")
          .field("modified variance", field.points("x1", "x2"), field.first("variance"))
          .points("design", WrittenDesign.of(cell.get(WrittenDesign.KEY)))
          .colour(3)
          .points("a maximum", worst)
          .colour(1)
          .unitSquare();
      rows.add(
          List.of(
              name,
              cell.mean("maximum"),
              worst.get(0, 0),
              worst.get(0, 1),
              cell.mean("unmodified_maximum")));
    }
    report.caption("Each chart has a colour scale of its own.");
    report.table(
        "The greatest variance",
        List.of("", "modified, (30)", "at x1", "at x2", "for a known ν, (21)"),
        rows);
  }

  private static Optional<Example> example(Results cell) {
    return EXAMPLES.stream().filter(example -> example.matches(cell)).findFirst();
  }

  private static void printed(Results cell, Example example, Claims printed) {
    printed.number(
        example.name + ": greatest variance", example.maximum, cell.mean("maximum"), MODEL);
    printed.number(
        example.name + ": information on ν", example.known, cell.mean("information"), MODEL);
    printed.number(
        example.name + ": the same if σ² is estimated too",
        example.estimated,
        cell.mean("profile_information"),
        MODEL);
  }
}
