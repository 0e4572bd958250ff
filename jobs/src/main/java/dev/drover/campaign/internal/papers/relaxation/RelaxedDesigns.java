package dev.drover.campaign.internal.papers.relaxation;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.points.Halton;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.RegularGrid;
import dev.drover.points.internal.Seeds;
import dev.drover.relaxation.Extraction;
import dev.drover.relaxation.LinearModel;
import dev.drover.relaxation.LinearModel.Errors;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.RandomField.Treatment;
import dev.drover.relaxation.Solver;
import dev.drover.relaxation.Spectrum;
import dev.drover.relaxation.internal.CandidateSearch;
import dev.drover.relaxation.internal.Expansion;
import dev.drover.relaxation.internal.ImseModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Figures 1 to 6 and 8 and Table 1 of Gauthier and Pronzato (2017): an optimal measure, the designs
 * that are extracted from it, and their efficiency.
 */
public final class RelaxedDesigns implements Experiment {
  /** The nodes, which are also the candidates. */
  enum Nodes {
    GRID,
    HALTON,
    SOBOL
  }

  /** What is known of the mean, and which kernel is decomposed if it is an unknown plane. */
  enum Mean {
    KNOWN,
    LINEAR_DIRECT,
    LINEAR_REDUCED
  }

  static final Parameter<Integer> DIMENSION = Parameter.integer("dimension", 2, 12).byDefault(2);
  static final Parameter<Nodes> NODES = Parameter.choice("nodes", Nodes.class).byDefault("grid");
  static final Parameter<Integer> LEVELS = Parameter.integer("grid", 2, 256).byDefault(33);
  static final Parameter<Double> LENGTH_SCALE =
      Parameter.number("length-scale", 0.01, 2).byDefault(0.15);
  static final Parameter<Mean> MEAN = Parameter.choice("mean", Mean.class).byDefault("known");
  static final Parameter<Integer> TRUNCATION = Parameter.integer("truncation", 1, 400);
  static final Parameter<Double> RUNS = Parameter.number("runs", 1e-6, 1e6);
  static final Parameter<Errors> ERRORS =
      Parameter.choice("errors", Errors.class).byDefault("heteroscedastic");
  static final Parameter<Double> TURN = Parameter.number("turn", -180, 180).byDefault(0);
  static final Parameter<Solver> SOLVER =
      Parameter.choice("solver", Solver.class).byDefault("newton");
  static final Parameter<Double> TOLERANCE =
      Parameter.number("tolerance", 1e-12, 1).byDefault(1e-7);
  static final Parameter<List<Integer>> SIZES =
      Parameter.integer("sizes", 0, 400).list().byDefault(0);
  static final Parameter<Integer> RESTARTS = Parameter.integer("restarts", 0, 1000).byDefault(4);
  static final Parameter<Integer> SWEEPS = Parameter.integer("sweeps", 1, 100_000).byDefault(500);

  private static final int MAX_NODES = 1 << 16;
  private static final int MAP_LEVELS = 40;

  @Override
  public String name() {
    return "imse-relaxation";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        DIMENSION,
        NODES,
        LEVELS,
        LENGTH_SCALE,
        MEAN,
        TRUNCATION,
        RUNS,
        ERRORS,
        TURN,
        SOLVER,
        TOLERANCE,
        SIZES,
        RESTARTS,
        SWEEPS);
  }

  @Override
  public Experiment prepare(List<Cell> cells) {
    for (Cell cell : cells) {
      double nodes = StrictMath.pow(cell.get(LEVELS), cell.get(DIMENSION));
      if (nodes > MAX_NODES || nodes <= cell.get(TRUNCATION)) {
        throw cell.refuse(
            LEVELS,
            "must give more nodes than the truncation and at most %s, not %s^%s"
                .formatted(MAX_NODES, cell.get(LEVELS), cell.get(DIMENSION)));
      }
    }
    return this;
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "index")
        .values(
            "kept",
            "left_out",
            "splits",
            "support",
            "psi",
            "gap",
            "iterations",
            "suggested",
            "mass",
            "rise",
            "next_rise",
            "extracted_imse",
            "descended_imse",
            "best_imse",
            "extracted_efficiency",
            "descended_efficiency")
        .details("x1", "x2", "weight", "variance");
  }

  @Override
  public void run(Trial trial) {
    Measure quadrature = quadrature(trial);
    Mean mean = trial.get(MEAN);
    RandomField field =
        RandomField.of(Kernel.matern32(trial.get(LENGTH_SCALE)), quadrature)
            .with(mean == Mean.KNOWN ? Trend.SAMPLE_MEAN : Trend.LINEAR);
    Spectrum spectrum =
        field.spectrum(
            trial.get(TRUNCATION),
            mean == Mean.LINEAR_REDUCED ? Treatment.REDUCED : Treatment.DIRECT);
    if (spectrum.splitsEigenvalue()) {
      Expansion split = Expansion.IN_SPECTRUM.unwrap(spectrum);
      spectrum = Expansion.IN_SPECTRUM.wrap(split.turned(Math.toRadians(trial.get(TURN))));
    }
    OptimalMeasure optimal =
        LinearModel.of(spectrum, trial.get(RUNS))
            .with(trial.get(ERRORS))
            .optimize(quadrature.points(), trial.get(SOLVER), trial.get(TOLERANCE));
    Extraction extraction = optimal.extract();
    trial
        .row("measure")
        .set("kept", spectrum.keptVariance())
        .set("left_out", spectrum.errorVariance())
        .set("splits", spectrum.splitsEigenvalue() ? 1 : 0)
        .set("support", optimal.measure().size())
        .set("psi", optimal.criterion())
        .set("gap", optimal.gap())
        .set("iterations", optimal.iterations())
        .set("suggested", extraction.suggestedSize());
    record(trial, "support", optimal.measure());
    for (int size = extraction.smallestSize(); size <= extraction.largestSize(); size++) {
      trial.row("merging", size).set("psi", extraction.criterion(size));
    }
    if (trial.number() == 1 && trial.get(DIMENSION) == 2) {
      map(trial, spectrum);
    }
    trial.get(SIZES).stream()
        .map(size -> size == 0 ? extraction.suggestedSize() : size)
        .distinct()
        .filter(size -> size >= extraction.smallestSize() && size <= extraction.largestSize())
        .forEach(size -> design(trial, field, quadrature.points(), extraction, size));
  }

  private static Measure quadrature(Trial trial) {
    int dimension = trial.get(DIMENSION);
    Measure grid = Measure.midpoints(dimension, trial.get(LEVELS));
    return switch (trial.get(NODES)) {
      case GRID -> grid;
      case HALTON -> Measure.of(Halton.unscrambled(dimension).range(1, grid.size()));
      case SOBOL -> Measure.of(Sobol.scrambled(dimension, trial.seed("nodes")).first(grid.size()));
    };
  }

  /** Adds a row for each point of a measure, with its weight. */
  static void record(Trial trial, String part, Measure measure) {
    trial.points(measure.points(), part);
    double[] weights = measure.weights();
    IntStream.range(0, weights.length)
        .forEach(i -> trial.row(part, i + 1).set("weight", weights[i]));
  }

  private static void map(Trial trial, Spectrum spectrum) {
    Points grid = RegularGrid.withEnds(2, MAP_LEVELS);
    double[] variances = spectrum.errorVariances(grid);
    trial.points(grid, "map");
    IntStream.range(0, grid.size())
        .forEach(i -> trial.row("map", i + 1).set("variance", variances[i]));
  }

  private static void design(
      Trial trial, RandomField field, Points nodes, Extraction extraction, int size) {
    Measure extracted = extraction.measure(size);
    Points descended = field.descend(extracted.points(), nodes);
    CandidateSearch search = new CandidateSearch(ImseModel.IN_FIELD.unwrap(field), nodes);
    Points best = descended;
    for (int restart = 0; restart < trial.get(RESTARTS); restart++) {
      long seed = Seeds.derive(trial.seed("annealing"), restart);
      Points annealed = search.anneal(descended, trial.get(SWEEPS), seed);
      best = field.imse(annealed) < field.imse(best) ? annealed : best;
    }
    record(trial, "extracted-" + size, extracted);
    trial.points(best, "best-" + size);
    int support = extraction.largestSize();
    double[] weights = extraction.measure(support).weights();
    Trial.Row row =
        trial
            .row("design", size)
            .set("mass", 100 * Arrays.stream(weights).sorted().skip(support - size).sum())
            .set("rise", extraction.criterion(size) - extraction.criterion(support))
            .set("extracted_imse", field.imse(extracted.points()))
            .set("descended_imse", field.imse(descended))
            .set("best_imse", field.imse(best))
            .set("extracted_efficiency", 100 * field.imse(best) / field.imse(extracted.points()))
            .set("descended_efficiency", 100 * field.imse(best) / field.imse(descended));
    if (size > extraction.smallestSize()) {
      row.set("next_rise", extraction.criterion(size - 1) - extraction.criterion(support));
    }
  }

  @Override
  public void present(Results results, Report report) {
    new RelaxedDesignsReport(results, report).write();
  }
}
