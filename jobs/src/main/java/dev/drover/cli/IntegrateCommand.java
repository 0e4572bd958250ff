package dev.drover.cli;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.quadrature.Integral;
import dev.drover.quadrature.Quadrature;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code integrate} command. */
@Command(
    name = "integrate",
    description = "Estimates the mean of a response over the distribution, by Bayesian quadrature.",
    footer = {"%nExample:", "  drover integrate conf/examples/train.csv --observed y"})
final class IntegrateCommand implements Runnable {
  @ParentCommand Drover drover;

  @Parameters(paramLabel = "FILE", description = "The runs: their inputs and a response.")
  Location file;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability of the interval. Default: 0.95.")
  double level = 0.95;

  @Option(
      names = "--weights-out",
      paramLabel = "FILE",
      description = "The rows again, with a column of weights.")
  @Nullable Location weightsOut;

  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin NuggetOption nugget;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    AssessDecisions.requireLevel(level);
    new Outputs()
        .reading("the runs", file)
        .reading("--distribution", inputs.distributionFile())
        .writing("--weights-out", weightsOut);
    Table table = RunTables.withRows(file);
    if (weightsOut != null) {
      WeightColumn.requireFreeName(table);
    }
    double[] observed = RunTables.observed(table, inputs.observed());
    InputSpace space = inputs.resolve(table.columns(), List.of());
    RunTables.requireNoInput(table, inputs.observed(), space);
    Points points = space.read(table);
    Optional<Kernel> given = kernels.given(space.dimension());
    Quadrature quadrature =
        given.isPresent()
            ? Quadrature.of(given.get(), space.distribution())
            : Quadrature.fitted(kernels.shape(space.dimension()), space.distribution());
    boolean fitsNugget = nugget.isFitted(given);

    drover.warnIfSlow();
    Integral integral =
        (fitsNugget ? quadrature.withFittedNugget() : quadrature.withNugget(nugget.value()))
            .integrate(points, observed);

    IntegrateOutput output =
        new IntegrateOutput(
            integral,
            level,
            new IntegrateOutput.Runs(space, points, inputs.observed(), observed),
            new IntegrateOutput.Fitted(given.isEmpty(), fitsNugget));
    if (weightsOut != null) {
      weightsOut.write(out -> WeightColumn.write(table, integral.weights(), out));
    }
    output.warnings().forEach(drover.console()::warn);
    drover.out().print(json ? output.toJson().toString() : output.toText());
  }
}
