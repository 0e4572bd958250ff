package dev.drover.optimize.internal.imse;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.internal.CodedWarning;
import dev.drover.optimize.internal.SearchSettings;
import dev.drover.points.Points;
import dev.drover.relaxation.Extraction;
import dev.drover.relaxation.LinearModel;
import dev.drover.relaxation.LinearModel.Errors;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.Solver;
import dev.drover.relaxation.Spectrum;
import dev.drover.relaxation.internal.ImseModel;
import dev.drover.relaxation.internal.Thinning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Starting designs by convex relaxation, at truncations near the size and with α the size. */
final class ImseStarts {
  /** The time of a relaxation grows with the cube of the truncation, and its worth does not. */
  private static final int MAX_TRUNCATION = 128;

  /** Up to this size, truncations on either side are tried as well. */
  private static final int MAX_VARIED = 64;

  private static final double VARIATION = 1.25;

  /** So far a truncation may stray from its aim, so as not to split an eigenvalue. */
  private static final double STRAY = 1.5;

  private static final int MAX_NODES = 1 << 11;
  private static final int MIN_CANDIDATES = 1 << 11;

  /** The candidates times the square of the truncation. */
  private static final double WORK = 3e7;

  /** The ε of the certificate, as a share of the variance that a typical design leaves. */
  private static final double TOLERANCE = 1e-7;

  /** A relaxation, and the design of the right size that it leads to. */
  record Start(OptimalMeasure optimal, Extraction extraction, Points design) {}

  private ImseStarts() {}

  /** Takes the means of getting up to so many representative candidates. */
  static List<Start> of(ImseProblem imse, SearchSettings method, IntFunction<Points> candidates) {
    Integer given = method.truncation();
    int aim = given != null ? given : Math.min(MAX_TRUNCATION, imse.size());
    Spectrum spectrum =
        given != null
            ? field(imse, NodeMeans.MAX_NODES).spectrum(given)
            : field(imse, MAX_NODES).spectrum((int) Math.ceil(STRAY * aim));
    double affordable = given != null ? NodeMeans.MAX_NODES : WORK / aim / aim;
    Points offered =
        candidates.apply((int) Math.max(MIN_CANDIDATES, Math.min(NodeMeans.MAX_NODES, affordable)));
    double runs = Objects.requireNonNullElse(method.runs(), (double) imse.size());
    Errors errors = Objects.requireNonNullElse(method.errors(), Errors.HETEROSCEDASTIC);
    Solver solver = Objects.requireNonNullElse(method.solver(), Solver.NEWTON);
    double tolerance = TOLERANCE * imse.resolution().variance();
    return (given != null ? IntStream.of(spectrum.size()) : truncations(spectrum, aim))
        .mapToObj(level -> LinearModel.of(spectrum.truncated(level), runs).with(errors))
        .map(model -> start(imse, model.optimize(offered, solver, tolerance)))
        .toList();
  }

  private static RandomField field(ImseProblem imse, int mostNodes) {
    ImseModel model = imse.model();
    Points train = model.fixed().points();
    Measure measure =
        model.isProduct() && train.size() == 0
            ? model.measure()
            : Thinning.of(model.measure(), mostNodes);
    return RandomField.of(model.fixed().kernel(), measure)
        .with(imse.problem().goal().model(imse.size()).trend())
        .after(train);
  }

  private static IntStream truncations(Spectrum spectrum, int aim) {
    return (aim <= MAX_VARIED
            ? DoubleStream.of(aim, aim / VARIATION, aim * VARIATION)
            : DoubleStream.of(aim))
        .mapToInt(
            near ->
                IntStream.rangeClosed((int) Math.ceil(aim / STRAY / VARIATION), spectrum.size())
                    .filter(level -> !spectrum.truncated(level).splitsEigenvalue())
                    .boxed()
                    .min(Comparator.comparingDouble(level -> Math.abs(level - near)))
                    .orElse(Math.min(aim, spectrum.size())))
        .distinct();
  }

  private static Start start(ImseProblem imse, OptimalMeasure optimal) {
    Extraction extraction = optimal.extract();
    int size = Math.max(extraction.smallestSize(), Math.min(imse.size(), extraction.largestSize()));
    Points design = imse.completed(extraction.measure(size).points(), imse.typical());
    return new Start(optimal, extraction, design);
  }

  /** Returns what a user should know of the truncation that a relaxation had. */
  static List<Warning> warnings(Spectrum spectrum, SearchSettings method) {
    List<Warning> warnings = new ArrayList<>();
    if (spectrum.splitsEigenvalue()) {
      int whole = spectrum.size() - 1;
      while (whole > 0 && spectrum.truncated(whole).splitsEigenvalue()) {
        whole--;
      }
      warnings.add(
          CodedWarning.of(
              Code.EIGENVALUE_SPLIT,
              "the truncation at %s splits a multiple eigenvalue, so the optimal measure depends on which of its eigenfunctions are kept%s"
                  .formatted(
                      spectrum.size(), whole > 0 ? ": one at " + whole + " splits none" : "")));
    }
    if (method.truncation() != null && spectrum.size() < method.truncation()) {
      warnings.add(
          CodedWarning.of(
              Code.TRUNCATION_LOWERED,
              "the truncation is %s, not %s: the quadrature resolves no more eigenvalues"
                  .formatted(spectrum.size(), method.truncation())));
    }
    return warnings;
  }
}
