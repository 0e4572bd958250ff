package dev.drover.campaign.internal.papers.relaxation;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Vectors;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.RandomField.Treatment;
import dev.drover.relaxation.Spectrum;
import dev.drover.relaxation.internal.Expansion;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Figure 7 of Gauthier and Pronzato (2017): how far the eigenfunctions repeat a linear trend, and
 * what the reduced and the augmented kernel gain by that.
 */
public final class TrendSpectra implements Experiment {
  private static final Parameter<Integer> LEVELS = Parameter.integer("grid", 4, 128).byDefault(33);
  private static final Parameter<Double> LENGTH_SCALE =
      Parameter.number("length-scale", 0.01, 2).byDefault(0.15);
  private static final Parameter<Double> PRIOR_VARIANCE =
      Parameter.number("prior-variance", 1e-3, 1e3).byDefault(1);
  private static final Parameter<Integer> TRUNCATION =
      Parameter.integer("largest-truncation", 1, 400).byDefault(50);

  private static final List<String> TERMS = List.of("constant", "slope1", "slope2");
  private static final List<String> TERM_NAMES = List.of("1", "x₁", "x₂");
  private static final String LEVEL = "truncation";

  @Override
  public String name() {
    return "imse-trends";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LEVELS, LENGTH_SCALE, PRIOR_VARIANCE, TRUNCATION);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      int most = cell.get(LEVELS) * cell.get(LEVELS) - TERMS.size() - 1;
      if (cell.get(TRUNCATION) > most) {
        throw cell.refuse(
            TRUNCATION,
            "must be at most %s on this grid, not %s".formatted(most, cell.get(TRUNCATION)));
      }
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels(LEVEL)
        .values("constant", "slope1", "slope2", "initial", "reduced", "augmented");
  }

  @Override
  public void run(Trial trial) {
    RandomField field =
        RandomField.of(
            Kernel.matern32(trial.get(LENGTH_SCALE)), Measure.midpoints(2, trial.get(LEVELS)));
    int terms = TERMS.size();
    int most = trial.get(TRUNCATION);
    double[][] prior = new double[terms][terms];
    IntStream.range(0, terms).forEach(j -> prior[j][j] = trial.get(PRIOR_VARIANCE));
    Spectrum initial = field.with(Trend.LINEAR).spectrum(most);
    Spectrum reduced = field.with(Trend.LINEAR).spectrum(most, Treatment.REDUCED);
    Spectrum augmented =
        field.with(Trend.LINEAR, prior).spectrum(most + terms, Treatment.AUGMENTED);
    double[][] gram = Expansion.IN_SPECTRUM.unwrap(initial).gram();
    int resolved = Math.min(Math.min(initial.size(), reduced.size()), augmented.size() - terms);
    for (int level = 1; level <= resolved; level++) {
      Trial.Row row =
          trial
              .row(level)
              .set("initial", initial.truncated(level).errorVariance())
              .set("reduced", reduced.truncated(level).errorVariance())
              .set("augmented", augmented.truncated(level + terms).errorVariance());
      for (int j = 0; j < terms; j++) {
        double[] products = Arrays.copyOfRange(gram[j], terms, terms + level);
        row.set(TERMS.get(j), Vectors.dot(products, products) / gram[j][j]);
      }
    }
  }

  @Override
  public void present(Results results, Report report) {
    report
        .title("A linear trend and the eigenfunctions: Figure 7")
        .cite(Claims.GAUTHIER_PRONZATO + ", Section 7.4")
        .paragraph(
            "A few eigenfunctions of the kernel already hold nearly all of the trend's terms, so"
                + " a linear model with both wastes regressors. The reduced kernel takes the trend"
                + " out of the field, and the augmented kernel takes it in, with its prior. For as"
                + " many regressors, either leaves out less variance.");
    results.cells().forEach(cell -> claims(cell, report));
    for (Results cell : results.cells()) {
      Plot shares =
          report.chart(
              "terms", cell.title("The trend"), "eigenfunctions", "share of the squared norm");
      for (int j = 0; j < TERMS.size(); j++) {
        shares.line(TERM_NAMES.get(j), cell, LEVEL, TERMS.get(j));
      }
      for (String kernel : List.of("reduced", "augmented")) {
        report
            .chart(
                kernel,
                cell.title("The " + kernel + " kernel"),
                "regressors less 3",
                "variance left out")
            .line("initial", cell, LEVEL, "initial")
            .dashed()
            .line(kernel, cell, LEVEL, kernel)
            .logY();
      }
      report.caption(
          "The first chart gives the share of each term that the eigenfunctions span. The two slopes"
              + " part only within a double eigenvalue.");
    }
  }

  private static void claims(Results cell, Report report) {
    List<Results> levels = cell.by(LEVEL);
    for (String kernel : List.of("reduced", "augmented")) {
      long lower = levels.stream().filter(row -> row.mean(kernel) <= row.mean("initial")).count();
      new Claims(report)
          .one(
              cell.title("Truncations at which the " + kernel + " kernel leaves out no more"),
              "all",
              "%s of %s".formatted(lower, levels.size()),
              lower == levels.size(),
              "The paper claims it for its own example only.");
    }
    if (cell.get(LEVELS) == 33 && cell.get(LENGTH_SCALE) == 0.15) {
      new Claims(report)
          .rounded(
              "Left out by 22 of the initial kernel",
              "0.2352",
              cell.where(LEVEL, 22).mean("initial"),
              "");
      new Claims(report)
          .rounded(
              "Left out by 19 of the reduced kernel",
              "0.2370",
              cell.where(LEVEL, 19).mean("reduced"),
              "");
    }
  }
}
