package dev.drover.campaign.internal.papers.quadrature;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.KernelKeys;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.Kernel.Property;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.quadrature.MinimumEnergy;
import dev.drover.quadrature.MinimumEnergy.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Figure 3.1 of Pronzato and Zhigljavsky (2020): the weights of the best linear unbiased estimate
 * (BLUE) of the mean of a smooth process, from equally spaced points.
 */
public final class BlueWeights implements Experiment {
  private static final KernelKeys KERNEL = KernelKeys.byDefault(Kernel.matern52(1));
  private static final Parameter<Integer> SIZE = Parameter.integer("size", 2, 2000).byDefault(101);

  /**
   * Solving perturbs a kernel matrix by a few units of rounding for each point. An eigenvalue of
   * this much for each point is a hundred times more, which leaves the weights within 1%.
   */
  private static final double MIN_EIGENVALUE = 400 * Math.ulp(1.0);

  @Override
  public String name() {
    return "blue-weights";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return KERNEL.and(SIZE);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    cells.forEach(
        cell ->
            KERNEL.check(
                cell, kernel -> Suitability.require(kernel, 1, "the BLUE", Property.values())));
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "point")
        .values("resolved", "variance", "largest_weight", "sign_changes")
        .details("x1", "weight");
  }

  @Override
  public void run(Trial trial) {
    int size = trial.get(SIZE);
    Kernel kernel = KERNEL.of(trial);
    Points.Builder line = Points.builder(1);
    IntStream.range(0, size).forEach(i -> line.add(i / (size - 1.0)));
    Points points = line.build();
    double[] matrix = TileKernel.of(kernel, 1).matrix(Tiles.of(points));
    boolean resolved =
        Cholesky.attempt(matrix, size, -Math.max(size, 16) * MIN_EIGENVALUE).isPresent();
    trial.row("whole").set("resolved", resolved ? 1 : 0);
    if (!resolved) {
      return;
    }
    MinimumEnergy blue = MinimumEnergy.of(kernel, points, Weights.SIGNED);
    double[] weights = blue.weights();
    double[] large = Arrays.stream(weights).filter(weight -> Math.abs(weight) > 1).toArray();
    trial
        .row("whole")
        .set("variance", blue.energy())
        .set("largest_weight", Arrays.stream(weights).map(Math::abs).max().orElseThrow())
        .set(
            "sign_changes",
            (double)
                IntStream.range(1, large.length).filter(i -> large[i - 1] * large[i] < 0).count());
    trial.points(points, "weight");
    for (int i = 0; i < size; i++) {
      trial.row("weight", i + 1).set("weight", weights[i]);
    }
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("The weights of the best estimate of a smooth process's mean")
        .cite(Claims.PRONZATO_ZHIGLJAVSKY + ", Figure 3.1")
        .paragraph(
            "The weights K⁻¹1 / 1ᵀK⁻¹1 of n equally spaced points in [0, 1] sum to one. The"
                + " smoother the process, the more they act as differences that estimate its"
                + " derivatives, and the closer K is to singular. A cell has no weights here if"
                + " double precision cannot give them to about 1%.");
    List<Results> resolved = results.cells().stream().filter(BlueWeights::isResolved).toList();
    claims(results, report);
    for (Results cell : resolved) {
      Results weights = cell.where("part", "weight");
      report
          .chart("weights", name(cell), "x", "sign(w) log₁₀ max(|w|, 1)")
          .stems("", weights.first("x1"), signedLogarithms(weights.first("weight")))
          .rule(0);
    }
    report.caption("As in the paper, a weight between −1 and 1 is drawn as 0.");
    report.table(
        "The estimates, for a process of variance 1",
        List.of("kernel and points", "variance", "largest |w|", "changes of sign among |w| > 1"),
        results.cells().stream().map(BlueWeights::summary).toList());
  }

  private static void claims(Results results, Report report) {
    for (Results cell : results.cells()) {
      if (cell.get(KERNEL.family()) == Family.GAUSSIAN) {
        String claim = "for large n they swing between large positive and negative values";
        if (isResolved(cell)) {
          double changes = cell.mean("sign_changes");
          new Claims(report)
              .one(
                  "Weights: " + name(cell),
                  claim,
                  Math.round(changes) + " changes of sign",
                  2 * changes >= cell.get(SIZE),
                  "The points are too few for that.");
        } else {
          report.printed(
              "Weights: " + name(cell),
              claim,
              "none",
              "Not reproduced: the kernel matrix is singular in double precision.");
        }
      } else if (KERNEL.match(cell, Kernel.matern52(1)) && isResolved(cell)) {
        Results weights = cell.where("part", "weight");
        double[] x = weights.first("x1");
        double[] w = weights.first("weight");
        int[] large = IntStream.range(0, x.length).filter(i -> Math.abs(w[i]) > 1).toArray();
        long outer = Arrays.stream(large).filter(i -> Math.abs(x[i] - 0.5) > 0.35).count();
        new Claims(report)
            .one(
                "Weights: " + name(cell),
                "they estimate derivatives at 0 and 1",
                "%s of %s with |w| > 1 lie within 0.15 of an end".formatted(outer, large.length),
                outer > 0 && outer == large.length,
                "The points are too few for that.");
      }
    }
  }

  private static List<Object> summary(Results cell) {
    return List.of(
        name(cell), cell.mean("variance"), cell.mean("largest_weight"), cell.mean("sign_changes"));
  }

  private static double[] signedLogarithms(double[] weights) {
    return Arrays.stream(weights)
        .map(w -> Math.abs(w) > 1 ? Math.copySign(StrictMath.log10(Math.abs(w)), w) : 0)
        .toArray();
  }

  private static boolean isResolved(Results cell) {
    return cell.mean("resolved") == 1;
  }

  private static String name(Results cell) {
    return KERNEL.describe(cell) + ", n = " + cell.get(SIZE);
  }
}
