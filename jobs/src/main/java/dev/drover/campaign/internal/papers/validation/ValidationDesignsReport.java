package dev.drover.campaign.internal.papers.validation;

import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.DIMENSION;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design.CONDITIONAL_FREE_WEIGHTS;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design.CONDITIONAL_HERDING;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design.HERDING;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design.HERDING_WEIGHTED;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design.SOBOL;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design.SOBOL_WEIGHTED;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design.TRAINING;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.TEST_SIZE;
import static dev.drover.campaign.internal.papers.validation.ValidationDesigns.TRAIN_SIZE;

import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.validation.ValidationDesigns.Design;
import dev.drover.points.Points;
import java.util.List;
import java.util.function.Consumer;

/** The page of {@link ValidationDesigns}. */
record ValidationDesignsReport(Results results, Report report) {
  private static final String CHANCE =
      "The paper shows a single scrambling: see how far the bands overlap.";

  void write() {
    report
        .title("Validation designs: how they fill the cube, and what they estimate")
        .cite(Claims.PRONZATO_RENDAS + ", Figures 4 to 7")
        .paragraph(
            "The n training points are herded from scrambled Sobol' candidates, which also stand"
                + " for the uniform distribution. The kernel is the isotropic Matérn 3/2 one of"
                + " length n^(−1/d). The m test points continue that herding, or are herded on the"
                + " conditional kernel (5) with equal or with free optimal weights (MN₂), or are"
                + " Sobol' points. Weighted designs have the weights (13).")
        .paragraph(
            "The paper prints no numbers for these figures, so the table checks its statements, on"
                + " the mean of the draws in each cell. Above four dimensions the largest hole is"
                + " found by a local search, and in the paper on a fixed set of points. Both give"
                + " lower bounds of the covering radius.");
    claims();
    designs();
    report.heading("Figure 5: covering and packing radii");
    List<Design> unweighted =
        List.of(TRAINING, HERDING, CONDITIONAL_HERDING, CONDITIONAL_FREE_WEIGHTS, SOBOL);
    curves("covering", "covering radius × size^(1/d)", unweighted, plot -> {});
    report.caption("Lower is better.");
    curves("packing", "packing radius × size^(1/d)", unweighted, plot -> {});
    report.caption("Higher is better.");
    report.heading("Figure 6: the errors to expect");
    curves("delta", "Δ", unweighted.subList(1, unweighted.size()), Plot::logY);
    report.caption("Δ is the error in the estimate of the IMSE, for a process of variance 1.");
    curves("delta_bar", "root of Δ̄²", List.of(Design.values()).subList(1, 7), Plot::logY);
    report.caption("This is the root mean square error in the estimate of the ISE, by (4).");
    report.heading("Figure 7: total mass");
    curves(
        "mass",
        "sum of the weights",
        List.of(HERDING_WEIGHTED, CONDITIONAL_HERDING, CONDITIONAL_FREE_WEIGHTS, SOBOL_WEIGHTED),
        plot -> plot.rule(1).yRange(0.4, 1.4));
    report.caption(
        "Conditional herding has the mass m/k after k steps, of which k − m fell on training points."
            + " A Sobol' point that lies very near a training point gets a huge weight for its tiny"
            + " error, which can take that curve off the scale.");
    report.means(
        "Root of Δ̄²",
        results
            .where("point", "")
            .where("design", List.of(Design.values()).subList(1, 7).toArray()),
        "delta_bar",
        "design");
  }

  private void claims() {
    below("Covering radius", "covering", HERDING, SOBOL, "typically");
    below("Packing radius", "packing", SOBOL, HERDING, "typically");
    below("Covering radius", "covering", CONDITIONAL_HERDING, HERDING, "almost always");
    below("Packing radius", "packing", HERDING, CONDITIONAL_HERDING, "almost always");
    below("Covering radius", "covering", CONDITIONAL_HERDING, CONDITIONAL_FREE_WEIGHTS, "clearly");
    below("Δ", "delta", SOBOL, HERDING, "far");
    below("Δ̄", "delta_bar", HERDING_WEIGHTED, HERDING, "far");
    below("Δ̄", "delta_bar", CONDITIONAL_HERDING, HERDING, "far");
    new Claims(report)
        .each(
            "Total mass of conditional-free-weights",
            "below 1",
            results.cells(),
            cell -> mean(cell, CONDITIONAL_FREE_WEIGHTS, "mass") < 1,
            CHANCE);
  }

  private void below(String quantity, String column, Design lower, Design higher, String how) {
    new Claims(report)
        .each(
            quantity + " of " + name(lower),
            how + " below that of " + name(higher),
            results.cells(),
            cell -> mean(cell, lower, column) < mean(cell, higher, column),
            CHANCE);
  }

  private static double mean(Results cell, Design design, String column) {
    return cell.where("design", design).where("point", "").mean(column);
  }

  private String name(Design design) {
    return results.where("design", design).distinct("design").get(0);
  }

  private void designs() {
    for (Results cell : results.cells()) {
      if (cell.get(DIMENSION) == 2) {
        report.heading("Figure 4: the designs after " + cell.get(TRAIN_SIZE) + " training points");
        for (int size : List.of(cell.get(TEST_SIZE) / 2, cell.get(TEST_SIZE))) {
          Plot plot = report.chart("designs", "m = " + size, "x1", "x2").unitSquare();
          for (Design design : List.of(TRAINING, HERDING, CONDITIONAL_FREE_WEIGHTS)) {
            Points points = points(cell, design);
            plot.points(name(design), design == TRAINING ? points : points.range(0, size))
                .colour(colour(design));
          }
        }
      }
    }
  }

  private static Points points(Results cell, Design design) {
    Results own = cell.where("design", design);
    Object[] numbers = own.distinct("point").stream().filter(at -> !at.isEmpty()).toArray();
    return own.where("point", numbers).points("x1", "x2");
  }

  private void curves(String column, String axis, List<Design> designs, Consumer<Plot> style) {
    for (Results sizes : results.where("point", "").across(DIMENSION)) {
      String title = "n = %s, m = %s".formatted(sizes.get(TRAIN_SIZE), sizes.get(TEST_SIZE));
      Plot plot = report.chart(column.replace('_', '-'), title, "dimension", axis);
      for (Design design : designs) {
        plot.line(name(design), sizes.where("design", design), DIMENSION.name(), column)
            .colour(colour(design));
        if (design == HERDING_WEIGHTED || design == SOBOL_WEIGHTED) {
          plot.dashed();
        }
      }
      style.accept(plot);
    }
  }

  private static int colour(Design design) {
    return switch (design) {
      case HERDING, HERDING_WEIGHTED -> 0;
      case CONDITIONAL_HERDING -> 2;
      case CONDITIONAL_FREE_WEIGHTS -> 1;
      case TRAINING -> 3;
      case SOBOL, SOBOL_WEIGHTED -> 4;
    };
  }
}
