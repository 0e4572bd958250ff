package dev.drover.campaign.internal.papers.spacefilling;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.KernelKeys;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.internal.Definition;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Figure 8 of Pronzato and Müller (2012): the greatest kriging variance and its bound (25), as
 * equally spaced points draw back from the ends of [0, 1].
 */
public final class VarianceMaxima implements Experiment {
  private static final KernelKeys KERNEL = KernelKeys.byDefault(Kernel.matern12(1 / 7.0));
  private static final Parameter<Integer> SIZE = Parameter.integer("size", 2, 200).byDefault(5);
  private static final Parameter<Double> WIDEST_MARGIN =
      Parameter.number("widest-margin", 0.001, 0.49).byDefault(0.2);
  private static final Parameter<Integer> MARGINS =
      Parameter.integer("margins", 2, 1000).byDefault(41);

  @Override
  public String name() {
    return "variance-maxima";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return KERNEL.and(SIZE, WIDEST_MARGIN, MARGINS);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    cells.forEach(
        cell ->
            KERNEL.check(
                cell, kernel -> Definition.requireSuitable(Criterion.MAX_VARIANCE, kernel, 1)));
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("design", "index").values("margin", "variance", "bound");
  }

  @Override
  public void run(Trial trial) {
    Scorer scorer = Scorer.of(KERNEL.of(trial), Distribution.unitCube(1));
    int size = trial.get(SIZE);
    int count = trial.get(MARGINS);
    judge(trial.row("maximin"), scorer, size, 0);
    judge(trial.row("minimax"), scorer, size, 0.5 / size);
    for (int i = 0; i < count; i++) {
      judge(trial.row("family", i + 1), scorer, size, trial.get(WIDEST_MARGIN) * i / (count - 1));
    }
  }

  private static void judge(Trial.Row row, Scorer scorer, int size, double margin) {
    Points.Builder design = Points.builder(1);
    IntStream.range(0, size).forEach(i -> design.add(margin + (1 - 2 * margin) * i / (size - 1)));
    VarianceProfiles.maximum(
        row.set("margin", margin), scorer, design.build(), Variance.UNKNOWN_MEAN);
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("The greatest kriging variance, from the maximin to the minimax design")
        .cite(Claims.PRONZATO_MUELLER + ", Figure 8")
        .paragraph(
            "The n points are equally spaced from α to 1 − α. The margin α = 0 gives the maximin"
                + " design, and 1/(2n) the minimax design. The mean of the process is unknown. The"
                + " bound is left out wherever Drover cannot prove it. The paper prints no numbers"
                + " for this figure, so the table checks its statements.");
    results.cells().forEach(cell -> claims(cell, new Claims(report)));
    for (Results cell : results.cells()) {
      Results family = cell.where("design", "family");
      Results named = cell.where("design", "maximin", "minimax");
      report
          .chart("maximum", name(cell), "margin α", "variance")
          .line("greatest variance", family.first("margin"), family.first("variance"))
          .unmarked()
          .line("bound (25)", family.first("margin"), family.first("bound"))
          .dashed()
          .unmarked()
          .points("maximin and minimax", named.first("margin"), named.first("variance"))
          .colour(3);
    }
  }

  private static void claims(Results cell, Claims claims) {
    String byVariance = preferred(cell, "variance");
    String byBound = preferred(cell, "bound");
    claims.one(
        "The better of the two designs: " + name(cell),
        "the same by the variance and by the bound",
        byVariance + " and " + byBound,
        byVariance.equals(byBound),
        "The bound is too loose, or not proven, at this correlation.");
    double forVariance = bestMargin(cell, "variance");
    double forBound = bestMargin(cell, "bound");
    claims.one(
        "The best margin: " + name(cell),
        "not the same for the variance and for the bound",
        Statistics.of(forVariance) + " and " + Statistics.of(forBound),
        Math.abs(forVariance - forBound) > 0,
        "These margins do not tell them apart, or the bound is not proven.");
  }

  private static String preferred(Results cell, String column) {
    double gain =
        cell.where("design", "maximin").mean(column) - cell.where("design", "minimax").mean(column);
    if (Double.isNaN(gain)) {
      return "unknown";
    }
    return gain > 0 ? "minimax" : "maximin";
  }

  private static double bestMargin(Results cell, String column) {
    return cell.where("design", "family").by("index").stream()
        .filter(row -> !Double.isNaN(row.mean(column)))
        .min(Comparator.comparingDouble(row -> row.mean(column)))
        .map(row -> row.mean("margin"))
        .orElse(Double.NaN);
  }

  private static String name(Results cell) {
    return KERNEL.describe(cell) + ", n = " + cell.get(SIZE);
  }
}
