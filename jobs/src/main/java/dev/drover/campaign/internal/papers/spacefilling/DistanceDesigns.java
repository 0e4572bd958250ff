package dev.drover.campaign.internal.papers.spacefilling;

import static dev.drover.criteria.Tuning.POWER;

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
import dev.drover.optimize.Levels;
import dev.drover.optimize.Optimizer;
import dev.drover.points.Points;
import java.util.List;

/**
 * Figures 1, 2 and 4 of Pronzato and Müller (2012): maximin and minimax designs, free or among
 * Latin hypercubes, and the smooth bounds on the least distance of the first.
 */
public final class DistanceDesigns implements Experiment {
  private static final Parameter<Integer> SIZE = Parameter.integer("size", 3, 500).byDefault(7);
  private static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", 2, 4).byDefault(2);
  private static final Parameter<Integer> RESTARTS =
      Parameter.integer("restarts", 1, 10_000).byDefault(16);
  private static final Parameter<List<Double>> POWERS =
      Parameter.number("q", 0.1, 1e6).list().byDefault(2, 5, 10, 20, 50, 100);
  private static final String LOCAL = "The search is local: try more restarts.";

  /** The designs that are searched for. */
  private enum Design {
    MAXIMIN("Maximin", Criterion.PACKING_RADIUS),
    MINIMAX("Minimax", Criterion.COVERING_RADIUS),
    LATIN_MAXIMIN("Maximin Latin hypercube", Criterion.PACKING_RADIUS),
    LATIN_MINIMAX("Minimax Latin hypercube", Criterion.COVERING_RADIUS);

    private final String title;
    private final Criterion criterion;

    Design(String title, Criterion criterion) {
      this.title = title;
      this.criterion = criterion;
    }

    Points search(Trial trial) {
      Optimizer free =
          Optimizer.of(criterion, Distribution.unitCube(trial.get(DIMENSION)))
              .withRestarts(trial.get(RESTARTS));
      return (this == MAXIMIN || this == MINIMAX ? free : free.latin(Levels.ENDS))
          .run(trial.get(SIZE), trial.seed("search"))
          .points();
    }
  }

  @Override
  public String name() {
    return "distance-designs";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(DIMENSION, SIZE, RESTARTS, POWERS);
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "name", "index")
        .values("least_distance", "covering", "lower", "upper", "geometric_mean")
        .details("x1", "x2", "x3", "x4");
  }

  @Override
  public void run(Trial trial) {
    Scorer scorer = Scorer.of(Kernel.matern32(1), Distribution.unitCube(trial.get(DIMENSION)));
    for (Design design : Design.values()) {
      Points points = design.search(trial);
      trial
          .row("whole", design)
          .set("least_distance", 2 * scorer.score(points, Criterion.PACKING_RADIUS).value())
          .set("covering", scorer.score(points, Criterion.COVERING_RADIUS).value());
      trial.points(points, "point", design);
      if (design == Design.MAXIMIN) {
        int size = points.size();
        bounds(trial, scorer, points, Criterion.PHI_Q, size * (size - 1) / 2);
        bounds(trial, scorer, points, Criterion.PHI_NEAREST, size);
      }
    }
  }

  /** (2) and (4), or (6) and (8), for a criterion that sums so many terms. */
  private static void bounds(
      Trial trial, Scorer scorer, Points points, Criterion criterion, int terms) {
    double geometricMean = scorer.with(POWER, 0).score(points, criterion).value();
    for (double q : trial.get(POWERS).stream().distinct().sorted().toList()) {
      double lower = scorer.with(POWER, q).score(points, criterion).value();
      trial
          .row("bound", criterion, q)
          .set("lower", lower)
          .set("upper", lower * StrictMath.pow(terms, 1 / q))
          .set("geometric_mean", geometricMean);
    }
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("Maximin and minimax designs")
        .cite(Claims.PRONZATO_MUELLER + ", Figures 1, 2 and 4")
        .paragraph(
            "A maximin design has the greatest least distance between its points, and a minimax"
                + " design the least covering radius. The paper takes its designs from tables of"
                + " the best known. These are searched for, so they may be turned or mirrored.");
    for (Results cell : results.cells()) {
      if (cell.get(SIZE) == 7 && cell.get(DIMENSION) == 2) {
        printed(cell, report);
      }
    }
    for (Results cell : results.cells()) {
      if (cell.get(DIMENSION) == 2) {
        report.heading(cell.title("Figures 1 and 2: the designs"));
        designs(cell, report);
      }
      report.heading(cell.title("Figure 4: bounds on the least distance of the maximin design"));
      bounds(cell, report, Criterion.PHI_Q, "All pairs, (2) and (4)");
      bounds(cell, report, Criterion.PHI_NEAREST, "Nearest neighbours, (6) and (8)");
      report.caption(
          "The rule is the least distance. Where every point has a neighbour at that distance, the"
              + " upper bound (6) is exact.");
    }
    Results wholes = results.where("part", "whole");
    report.means("The least distance", wholes, "least_distance", "name");
    report.means("The covering radius", wholes, "covering", "name");
  }

  private static void printed(Results cell, Report report) {
    new Claims(report)
        .number(
            "Least distance of the maximin design",
            "0.5359",
            whole(cell, Design.MAXIMIN).mean("least_distance"),
            LOCAL);
    Results maximin = whole(cell, Design.LATIN_MAXIMIN);
    Results minimax = whole(cell, Design.LATIN_MINIMAX);
    for (String column : List.of("least_distance", "covering")) {
      double gap = maximin.mean(column) - minimax.mean(column);
      new Claims(report)
          .one(
              (column.equals("covering") ? "Covering radius" : "Least distance")
                  + " of the maximin and the minimax Latin hypercube",
              "the same, as one design is both",
              maximin.statistics(column) + " and " + minimax.statistics(column),
              Math.abs(gap) < 1e-9,
              LOCAL);
    }
  }

  private static void designs(Results cell, Report report) {
    for (Design design : Design.values()) {
      Points points = cell.where("part", "point").where("name", design).points("x1", "x2");
      Results whole = whole(cell, design);
      double radius =
          design.criterion == Criterion.COVERING_RADIUS
              ? whole.first("covering")[0]
              : whole.first("least_distance")[0] / 2;
      report
          .chart("design", design.title, "x1", "x2")
          .points("", points)
          .circles("", points, radius)
          .unitSquare();
    }
    report.caption(
        "Circles have half the least distance as their radius in a maximin design, and the"
            + " covering radius in a minimax design.");
  }

  private static void bounds(Results cell, Report report, Criterion criterion, String title) {
    Results bounds = cell.where("part", "bound").where("name", criterion);
    report
        .chart("bounds", title, "q", "distance")
        .line("upper bound", bounds, "index", "upper")
        .line("lower bound", bounds, "index", "lower")
        .line("upper bound at q = 0", bounds, "index", "geometric_mean")
        .dashed()
        .unmarked()
        .rule(whole(cell, Design.MAXIMIN).statistics("least_distance").median())
        .logX();
  }

  private static Results whole(Results cell, Design design) {
    return cell.where("part", "whole").where("name", design);
  }
}
