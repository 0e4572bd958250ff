package dev.drover.cli.internal;

import dev.drover.criteria.Criterion;
import dev.drover.optimize.Levels;
import dev.drover.optimize.Optimizer;
import dev.drover.study.internal.Criteria;
import dev.drover.study.internal.Names;
import dev.drover.table.internal.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what {@code optimize} searches for, and for how long. */
public final class SearchOptions {

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description =
          "maximin (default) keeps points apart, minimax leaves no hole, imse suits kriging, mmd and"
              + " quadrature follow the distribution, centred-l2 and maxpro are even in projections."
              + " 'drover score --help' lists the others.")
  @OneOf(Criterion.class)
  public String criterion = "maximin";

  @Option(
      names = "--combine",
      paramLabel = "NAME",
      description =
          "For modified-variance: fill space by this criterion, such as minimax,"
              + " and spend a few points on estimating the kernel.")
  @OneOf(Criterion.class)
  @Nullable String combine;

  @Option(names = "--latin", description = "Keep the new points a Latin hypercube.")
  boolean latin;

  @Option(
      names = "--levels",
      paramLabel = "NAME",
      description = "Those of --latin: centres (default), (i+1/2)/n; or ends, i/(n-1).")
  @OneOf(Levels.class)
  public @Nullable String levels;

  @Option(
      names = "--restarts",
      paramLabel = "N",
      description = "Independent searches. Default: 2 to 16, by the size of the task.")
  @Nullable Integer restarts;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The budget of each, in evaluations of the criterion. Default: by the size.")
  @Nullable Integer steps;

  Criterion criterion() {
    return Criteria.parse("--criterion", criterion);
  }

  /** Returns the criterion, and then the one that --combine names. */
  public List<Criterion> criteria() {
    if (combine == null) {
      return List.of(criterion());
    }
    if (criterion() != Criterion.MODIFIED_VARIANCE) {
      throw new InputException("--combine goes with --criterion modified-variance");
    }
    return List.of(criterion(), Criteria.parse("--combine", combine));
  }

  public Optimizer configure(Optimizer usual) {
    if (levels != null && !latin) {
      throw new InputException("--levels goes with --latin");
    }
    Optimizer optimizer = usual;
    if (latin) {
      optimizer =
          optimizer.latin(
              levels == null ? Levels.CENTRES : Names.parse("--levels", levels, Levels.values()));
    }
    if (restarts != null) {
      optimizer = optimizer.withRestarts(restarts);
    }
    return steps == null ? optimizer : optimizer.withSteps(steps);
  }
}
