package dev.drover.cli.internal;

import dev.drover.optimize.Optimizer;
import dev.drover.relaxation.LinearModel.Errors;
import dev.drover.relaxation.Solver;
import dev.drover.study.internal.Names;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that only the IMSE criteria of {@code optimize} have. */
public final class ImseOptions {
  @Option(
      names = "--truncation",
      paramLabel = "N",
      description = "For imse: the eigenfunctions in the relaxation. Default: about the size.")
  @Nullable Integer truncation;

  @Option(
      names = "--relaxation-runs",
      paramLabel = "N",
      description = "For imse: the runs that a relaxed design stands for. Default: the size.")
  @Nullable Double runs;

  @Option(
      names = "--errors",
      paramLabel = "NAME",
      description = "For imse: heteroscedastic (default) or homoscedastic, in the relaxation.")
  @OneOf(Errors.class)
  @Nullable String errors;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "For imse: newton (default) or vertex-exchange, for the optimal measure.")
  @OneOf(Solver.class)
  @Nullable String solver;

  @Option(
      names = "--refine",
      description = "For imse: let the points leave their candidates or rows at the end.")
  boolean refine;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "For imse: a page that draws the relaxation, and the design over its variance.")
  public @Nullable Location report;

  /** Refuses these options for a criterion that would ignore them. */
  public void requireAbsent(String criterion) {
    if (report != null) {
      throw new InputException(
          "--report goes with --criterion imse, not %s: 'drover score FILE --report' draws any design"
              .formatted(criterion));
    }
    if (refine || Stream.of(truncation, runs, errors, solver).anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--truncation, --relaxation-runs, --errors, --solver and --refine go with"
              + " --criterion imse, not "
              + criterion);
    }
  }

  public Optimizer configure(Optimizer optimizer) {
    Optimizer configured = refine ? optimizer.withRefinement() : optimizer;
    if (truncation != null) {
      configured = configured.withTruncation(truncation);
    }
    if (runs != null) {
      configured = configured.withRelaxationRuns(runs);
    }
    if (errors != null) {
      configured = configured.with(Names.parse("--errors", errors, Errors.values()));
    }
    return solver == null
        ? configured
        : configured.with(Names.parse("--solver", solver, Solver.values()));
  }
}
