package dev.drover.campaign.internal.papers.quadrature;

import static dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.CANDIDATES;
import static dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.DIMENSION;
import static dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.KERNEL;
import static dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.REFINING_STEPS;
import static dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.RULE;
import static dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.SIZE;
import static dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.SOBOL;

import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.Design;
import dev.drover.campaign.internal.papers.quadrature.HerdedDesigns.Sequence;
import dev.drover.kernel.Kernel;
import dev.drover.select.Rule;
import java.util.List;

/** The page of {@link HerdedDesigns}. */
record HerdedDesignsReport(Results results, Report report) {
  private static final String CHANCE = "The paper shows one draw, whose scrambling is not ours.";

  void write() {
    report
        .title("Herding against the Sobol' sequence")
        .cite(Claims.PRONZATO_ZHIGLJAVSKY + ", Figures 4.1 to 4.4")
        .paragraph(
            "Herding starts at the centre of the cube and picks from the first Sobol' points. The"
                + " paper's θ is the inverse of the length scale. A refined design is a local"
                + " minimum of the variance of Bayesian quadrature or of the MMD, and is named by"
                + " its start and that criterion.")
        .paragraph(
            "The printed radii cannot come from the plain Sobol' sequence, whose first 100 points"
                + " have no pair 0.0408 apart, but they suit a scrambled one. Drover never picks a"
                + " candidate twice, whereas the paper's rule may. Above four dimensions the largest"
                + " hole is found by a local search, and in the paper on a fixed set of points:"
                + " both give lower bounds.");
    for (Results cell : results.cells()) {
      if (isPapers(cell, 0.1)) {
        printed(cell);
        statements(cell);
      }
    }
    for (Results cell : results.cells()) {
      report.heading(cell.title("Designs"));
      if (cell.get(DIMENSION) == 2) {
        designs(cell);
      }
      curves(cell);
    }
  }

  private static boolean isPapers(Results cell, double lengthScale) {
    return KERNEL.match(cell, Kernel.matern32(lengthScale))
        && cell.get(DIMENSION) == 2
        && cell.get(SIZE) == 100
        && cell.get(CANDIDATES) == 4096
        && cell.get(RULE) == Rule.HERDING;
  }

  private void printed(Results cell) {
    radii(cell, Design.SOBOL, "0.1377", "0.0204");
    radii(cell, Design.HERDING, "0.0925", "0.0262");
    if (isRefined(cell)) {
      radii(cell, Design.HERDING_QUADRATURE, "0.0869", "0.0364");
      radii(cell, Design.HERDING_MMD, "0.0955", "0.0359");
    }
  }

  private void radii(Results cell, Design design, String covering, String packing) {
    Results whole = whole(cell, design);
    String name = whole.distinct("design").get(0);
    String cause = cell.get(SOBOL) == Sequence.PLAIN ? "This sequence is the plain one." : CHANCE;
    Claims printed = new Claims(report);
    printed.draw("Covering radius of " + name, covering, whole.draws("covering"), cause);
    printed.draw("Packing radius of " + name, packing, whole.draws("packing"), cause);
  }

  private void statements(Results cell) {
    Results herded = whole(cell, Design.HERDING);
    Results sobol = whole(cell, Design.SOBOL);
    lower("Squared MMD", "lower for herding than for Sobol' points", "mmd2", herded, sobol, CHANCE);
    if (isRefined(cell)) {
      Results fromHerding = whole(cell, Design.HERDING_QUADRATURE);
      Results fromSobol = whole(cell, Design.SOBOL_QUADRATURE);
      String cause = "The local minimum depends on the optimiser, which the paper does not name.";
      lower(
          "Covering radius, refined for quadrature",
          "much lower from herding than from Sobol' points",
          "covering",
          fromHerding,
          fromSobol,
          cause);
      lower(
          "Packing radius, refined for quadrature",
          "much lower from Sobol' points than from herding",
          "packing",
          fromSobol,
          fromHerding,
          cause);
    }
    for (Results longer : results.cells()) {
      if (isPapers(longer, 1) && longer.get(SOBOL) == cell.get(SOBOL)) {
        lower(
            "Squared MMD of Sobol' points",
            "lower at θ = 1 than at 10",
            "mmd2",
            whole(longer, Design.SOBOL),
            sobol,
            CHANCE);
        lower(
            "Covering radius of herding",
            "lower at θ = 10 than at 1",
            "covering",
            herded,
            whole(longer, Design.HERDING),
            CHANCE);
      }
    }
  }

  /** With many draws, the paired difference has to exceed two standard errors. */
  private void lower(
      String quantity, String claim, String column, Results low, Results high, String cause) {
    Statistics gap = high.minus(low, column);
    boolean holds = gap.mean() > (gap.count() > 1 ? 2 * gap.standardError() : 0);
    String ours = low.statistics(column) + " against " + high.statistics(column);
    new Claims(report).one(quantity, claim, ours, holds, cause);
  }

  private void designs(Results cell) {
    for (Design design : List.of(Design.HERDING, Design.SOBOL, Design.HERDING_QUADRATURE)) {
      if (design != Design.HERDING_QUADRATURE || isRefined(cell)) {
        Results points = cell.where("part", "point").where("design", design);
        report
            .chart("design", whole(cell, design).distinct("design").get(0), "x1", "x2")
            .points("", points.points("x1", "x2"))
            .colour(colour(design))
            .unitSquare();
      }
    }
    report.caption("The designs of the first draw, as in Figure 4.1 and on the left of 4.4.");
  }

  private void curves(Results cell) {
    ratios(cell, Design.HERDING, "Herding");
    if (isRefined(cell)) {
      ratios(cell, Design.HERDING_QUADRATURE, "Refined, in coffee-house order");
    }
    if (hasMmd(cell)) {
      report
          .chart("mmd", KERNEL.describe(cell), "n", "squared MMD")
          .line("herding", prefixes(cell, Design.HERDING), "n", "mmd2")
          .colour(colour(Design.HERDING))
          .line("sobol", prefixes(cell, Design.SOBOL), "n", "mmd2")
          .colour(colour(Design.SOBOL))
          .dashed()
          .logX()
          .logY();
    }
    report.caption(
        "The first n points against the first n Sobol' points, as in Figures 4.2 and 4.3 and on the"
            + " right of 4.4. A ratio below 1 favours the former.");
    report.table(
        "All " + cell.get(SIZE) + " points: means with their standard errors",
        List.of("design", "covering radius", "packing radius", "squared MMD"),
        cell.where("part", "whole").by("design").stream()
            .map(HerdedDesignsReport::summary)
            .toList());
  }

  private static List<Object> summary(Results design) {
    return List.of(
        design.distinct("design").get(0),
        design.statistics("covering"),
        design.statistics("packing"),
        design.statistics("mmd2"));
  }

  private void ratios(Results cell, Design design, String title) {
    report
        .chart("radii", title, "n", "ratio of radii")
        .line("covering: design / Sobol'", prefixes(cell, design), "n", "covering_ratio")
        .line("packing: Sobol' / design", prefixes(cell, design), "n", "packing_ratio")
        .dashed()
        .rule(1);
  }

  private static int colour(Design design) {
    return design == Design.SOBOL ? 1 : 0;
  }

  private static Results whole(Results cell, Design design) {
    return cell.where("part", "whole").where("design", design);
  }

  private static Results prefixes(Results cell, Design design) {
    return cell.where("part", "prefix").where("design", design);
  }

  private static boolean isRefined(Results cell) {
    return cell.get(REFINING_STEPS) > 0;
  }

  private static boolean hasMmd(Results cell) {
    return whole(cell, Design.SOBOL).statistics("mmd2").count() > 0;
  }
}
