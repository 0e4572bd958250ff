package dev.drover.campaign.internal.papers.relaxation;

import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.DIMENSION;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.ERRORS;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.MEAN;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.RUNS;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.TRUNCATION;

import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.Mean;
import dev.drover.points.Points;
import dev.drover.relaxation.LinearModel.Errors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The page of {@link RelaxedDesigns}. */
record RelaxedDesignsReport(Results results, Report report) {

  private static final int WEIGHT_COLOUR = 1;
  private static final int BLACK = 3;

  void write() {
    String figures = RelaxedDesignsInPrint.figures(results);
    report
        .title(
            "Designs for kriging by convex relaxation" + (figures.isEmpty() ? "" : ": " + figures))
        .cite(Claims.GAUTHIER_PRONZATO + ", Section 7")
        .paragraph(
            "A linear model on the leading eigenfunctions of a Matérn 3/2 kernel stands for the"
                + " random field. Its criterion Ψ is convex in a measure on the nodes, and α is the"
                + " number of runs that the measure stands for. Algorithm 1 merges the optimal"
                + " measure's points down to a design, and a descent then exchanges points for"
                + " nodes. An efficiency is the least IMSE that annealing finds, over the design's.");
    designs();
    results.cells().forEach(cell -> RelaxedDesignsInPrint.compare(cell, name(cell), report));
    for (Results cell : results.cells()) {
      report.heading(name(cell));
      charts(cell);
    }
  }

  /** Returns what the paper's captions call a cell. */
  private String name(Results cell) {
    String name =
        "%s eigenfunctions, α = %s%s%s"
            .formatted(
                cell.get(TRUNCATION),
                BigDecimal.valueOf(cell.get(RUNS)).stripTrailingZeros().toPlainString(),
                cell.get(ERRORS) == Errors.HOMOSCEDASTIC ? ", homoscedastic" : "",
                cell.get(MEAN) == Mean.LINEAR_REDUCED ? ", reduced kernel" : "");
    boolean ambiguous =
        results
                .where(TRUNCATION.name(), cell.get(TRUNCATION))
                .where(RUNS.name(), cell.get(RUNS))
                .where(ERRORS.name(), cell.get(ERRORS))
                .cells()
                .size()
            > 1;
    return ambiguous ? cell.title(name) : name;
  }

  private void designs() {
    List<List<?>> rows = new ArrayList<>();
    for (Results cell : results.cells()) {
      for (Results design : cell.where("part", "design").by("index")) {
        rows.add(
            List.of(
                name(cell),
                cell.where("part", "measure").mean("support"),
                design.distinct("index").get(0),
                String.format(Locale.ROOT, "%.6f", design.mean("best_imse")),
                String.format(Locale.ROOT, "%.2f", design.mean("extracted_efficiency")),
                String.format(Locale.ROOT, "%.2f", design.mean("descended_efficiency"))));
      }
    }
    report.table(
        "The designs, with their efficiencies in per cent",
        List.of("model", "support", "size", "least IMSE", "extracted", "after descent"),
        rows);
  }

  private void charts(Results cell) {
    Plot measure = report.chart("measure", "The optimal measure", "x₁", "x₂").unitSquare();
    Results map = cell.where("part", "map");
    if (cell.get(DIMENSION) == 2) {
      measure.field("variance left out", map.points("x1", "x2"), map.first("variance"));
    }
    weights(measure, "weight", cell.where("part", "support"));
    Results summary = cell.where("part", "measure");
    if (summary.mean("support") > 1) {
      report
          .chart("merging", "Algorithm 1", "points left", "ψ")
          .line("", cell.where("part", "merging"), "index", "psi")
          .logY();
    }
    for (String size : cell.where("part", "design").distinct("index")) {
      Results extracted = cell.where("part", "extracted-" + size);
      if (extracted.first("weight").length > 0) {
        Plot plot = report.chart("design", "Merged to " + size, "x₁", "x₂").unitSquare();
        weights(plot, "extracted", extracted)
            .points("best found", cell.where("part", "best-" + size).points("x1", "x2"))
            .colour(BLACK);
      }
    }
    report.caption(
        "Areas are in proportion to the weights. ψ jumps below %.0f points."
                .formatted(summary.first("suggested")[0])
            + (cell.get(DIMENSION) > 2 ? " Points are projected, and their weights added." : "")
            + (summary.mean("splits") > 0
                ? " The truncation splits a multiple eigenvalue, so the measure depends on the"
                    + " key turn."
                : ""));
  }

  /** Adds the bubbles of a measure, as one for all the points that have one projection. */
  static Plot weights(Plot plot, String name, Results rows) {
    Points points = rows.points("x1", "x2");
    double[] weights = rows.first("weight");
    Map<List<Double>, Double> sums = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      sums.merge(List.of(points.get(i, 0), points.get(i, 1)), weights[i], Double::sum);
    }
    Points.Builder centres = Points.builder(2);
    sums.keySet().forEach(centre -> centres.add(centre.get(0), centre.get(1)));
    return plot.bubbles(name, centres.build(), sums.values().stream().mapToDouble(w -> w).toArray())
        .colour(WEIGHT_COLOUR);
  }
}
