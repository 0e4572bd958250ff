package dev.drover.validate.internal;

import dev.drover.Workers;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A simulator of one response that is a function in this JVM, and is asked once for each point. */
public final class FunctionSimulator implements Loop.Simulator {
  private static final Pairing COLUMNS = new Pairing("y", "yhat", null);
  private final Points nodes;
  private final Curves predicted;
  private final Function<Points, Curves> truth;
  private Curves observed;

  /**
   * Takes the model's predictions at the nodes, and a function whose values are not finite where
   * runs fail.
   */
  public FunctionSimulator(Points nodes, Curves predicted, Function<Points, Curves> truth) {
    this.nodes = nodes;
    this.predicted = predicted;
    this.truth = truth;
    this.observed = new Curves(new double[0], predicted.steps());
  }

  /** Runs the loop on the cores of this JVM. */
  public Loop.Outcome validate(
      Residuals train,
      Distribution distribution,
      ErrorModel errors,
      List<Requirement> requirements,
      Loop.Settings settings) {
    Evidence start =
        new Evidence(
            runs(
                "the training runs",
                train.points(),
                new Curves(train.observed(), train.steps()),
                new Curves(train.predicted(), train.steps())),
            runs(new int[0]).orElseThrow(),
            RunSet.of("the predictions", nodes, Map.of(COLUMNS.predicted(), predicted), List.of()),
            distribution,
            errors);
    return new Loop(start, List.of(new Question(COLUMNS, requirements, List.of())), settings)
        .run(this, Workers.cores(), new Loop.Progress() {});
  }

  @Override
  public Optional<RunSet> runs(int[] rows) {
    if (rows.length > observed.size()) {
      observed =
          observed.concat(
              truth.apply(nodes.rows(Arrays.copyOfRange(rows, observed.size(), rows.length))));
    }
    return Optional.of(runs("the test runs", nodes.rows(rows), observed, predicted.rows(rows)));
  }

  private static RunSet runs(String name, Points points, Curves observed, Curves predicted) {
    return RunSet.of(
        name,
        points,
        Map.of(COLUMNS.observed(), observed, COLUMNS.predicted(), predicted),
        List.of(COLUMNS.observed()));
  }
}
