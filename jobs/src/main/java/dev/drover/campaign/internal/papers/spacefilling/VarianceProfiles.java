package dev.drover.campaign.internal.papers.spacefilling;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Plot;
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
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Form;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Figures 5 to 7 of Pronzato and Müller (2012): the kriging variance and its bounds (22) to (25),
 * along the diagonal of the cube.
 */
public final class VarianceProfiles implements Experiment {
  private static final KernelKeys KERNEL = KernelKeys.byDefault(Kernel.matern12(0.1).isotropic());
  private static final Parameter<Integer> POSITIONS =
      Parameter.integer("positions", 2, 10_000).byDefault(201);
  private static final int MAX_POINTS = 1000;
  private static final List<Variance> VARIANCES =
      List.of(Variance.UNKNOWN_MEAN, Variance.KNOWN_MEAN);

  @Override
  public String name() {
    return "variance-profiles";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return KERNEL.and(WrittenDesign.KEY, POSITIONS);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      int dimension = WrittenDesign.checked(cell, MAX_POINTS).dimension();
      KERNEL.check(
          cell, kernel -> Definition.requireSuitable(Criterion.MAX_VARIANCE, kernel, dimension));
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "mean", "position").values("variance", "bound", "correlation");
  }

  @Override
  public void run(Trial trial) {
    Points design = WrittenDesign.of(trial.get(WrittenDesign.KEY));
    Kernel kernel = KERNEL.of(trial);
    Scorer scorer = Scorer.of(kernel, Distribution.unitCube(design.dimension()));
    KrigingAccuracy accuracy = scorer.kriging(design);
    int count = trial.get(POSITIONS);
    for (Variance variance : VARIANCES) {
      maximum(trial.row("maximum", variance), scorer, design, variance);
      for (int i = 0; i < count; i++) {
        double[] point = Vectors.filled(design.dimension(), i / (count - 1.0));
        Trial.Row row = trial.row("profile", variance, point[0]);
        row.set("variance", accuracy.variance(variance, Points.of(point))[0]);
        accuracy.bound(variance, point).finiteValue().ifPresent(bound -> row.set("bound", bound));
      }
    }
    double least = 2 * scorer.score(design, Criterion.PACKING_RADIUS).value();
    trial
        .row("design")
        .set("correlation", kernel.factor(0).value(new double[] {0}, new double[] {least}));
  }

  /** Sets the greatest variance in the cube and, if it is proven, its bound (23) or (25). */
  static void maximum(Trial.Row row, Scorer scorer, Points design, Variance variance) {
    boolean known = variance == Variance.KNOWN_MEAN;
    Criterion greatest = known ? Criterion.MAX_VARIANCE : Criterion.MAX_VARIANCE_UNKNOWN_MEAN;
    Criterion bound = known ? Criterion.VARIANCE_BOUND : Criterion.VARIANCE_BOUND_UNKNOWN_MEAN;
    row.set("variance", scorer.score(design, greatest).value());
    scorer.score(design, bound).finiteValue().ifPresent(value -> row.set("bound", value));
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("The kriging variance and its bounds")
        .cite(Claims.PRONZATO_MUELLER + ", Figures 5 to 7")
        .paragraph(
            "The process has variance 1. The bounds know only the size of the design, its least"
                + " distance, and the distance to its nearest point. Those for an unknown mean,"
                + " (24) and (25), can fail under strong correlation, so Drover leaves a bound out"
                + " wherever it cannot prove it.");
    results.cells().stream()
        .filter(VarianceProfiles::isExample1)
        .forEach(cell -> example1(cell, report));
    new Claims(report)
        .each(
            "Bounds (22) and (24)",
            "above the variance all along the line",
            results.cells(),
            VarianceProfiles::isBounded,
            "A bound that is not proven counts as failed.");
    List<List<?>> rows = new ArrayList<>();
    for (Results cell : results.cells()) {
      String name = "Design %s: %s".formatted(rows.size() + 1, KERNEL.describe(cell));
      Plot plot = report.chart("variance", name, "position along the diagonal", "variance");
      List<Object> row = new ArrayList<>(List.of(name));
      for (Variance variance : VARIANCES) {
        Results profile = part(cell, "profile", variance);
        boolean known = variance == Variance.KNOWN_MEAN;
        plot.line(known ? "known mean" : "unknown mean", profile, "position", "variance")
            .colour(known ? 1 : 0)
            .unmarked()
            .line(
                known ? "its bound (22)" : "its bound (24)",
                profile.first("position"),
                profile.first("bound"))
            .colour(known ? 1 : 0)
            .dashed()
            .unmarked();
        row.add(part(cell, "maximum", variance).mean("variance"));
        row.add(part(cell, "maximum", variance).mean("bound"));
      }
      rows.add(row);
    }
    report.caption("The designs are numbered in the order of the configuration.");
    report.table(
        "The greatest variance in the cube",
        List.of("", "unknown mean", "bound (25)", "known mean", "bound (23)"),
        rows);
  }

  private static boolean isExample1(Results cell) {
    return KERNEL.match(cell, Kernel.of(Family.WENDLAND, Form.ISOTROPIC, 1))
        && WrittenDesign.matches(cell, "1 0", "1 1", "0 1", "1/2 1/2");
  }

  private static void example1(Results cell, Report report) {
    new Claims(report)
        .number(
            "Example 1: correlation at the least distance",
            "0.0282",
            cell.mean("correlation"),
            "The kernel is not the paper's.");
    Results maximum = part(cell, "maximum", Variance.UNKNOWN_MEAN);
    double excess = maximum.mean("bound") / maximum.mean("variance") - 1;
    new Claims(report)
        .one(
            "Example 1: bound (25)",
            "rather tight",
            String.format(Locale.ROOT, "%.1f%% above the greatest variance", 100 * excess),
            excess >= 0 && excess < 0.05,
            "It is not within 5%.");
  }

  private static boolean isBounded(Results cell) {
    double[] variances = cell.where("part", "profile").first("variance");
    double[] bounds = cell.where("part", "profile").first("bound");
    return IntStream.range(0, bounds.length).allMatch(i -> variances[i] <= bounds[i] + 1e-12);
  }

  private static Results part(Results cell, String part, Variance variance) {
    return cell.where("part", part).where("mean", variance);
  }
}
