package dev.drover.cli;

import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.DimensionOption;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.RoleOptions;
import dev.drover.report.internal.result.Descriptions;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Monitor;
import dev.drover.study.internal.SampleJob;
import dev.drover.table.internal.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code sample} command. */
@Command(
    name = "sample",
    description = "Writes points at which to evaluate a model for assess --predictions.",
    footer = {"%nExample:", "  drover sample --train conf/examples/train.csv --out sample.csv"})
final class SampleCommand implements Runnable {

  @ParentCommand Drover drover;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "How many points, at best a power of two. Default: 4096.")
  int size = 1 << 12;

  @Option(names = "--train", paramLabel = "FILE", description = "A table that names the inputs.")
  @Nullable Location train;

  @Mixin DimensionOption dimension;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the points go. Default: standard output.")
  @Nullable Location out;

  @Option(names = "--seed", paramLabel = "N", description = "Scrambles the points. Default: 1.")
  long seed = JobContext.DEFAULT_SEED;

  @Mixin InputOptions inputs;
  @Mixin RoleOptions roles;

  @Override
  public void run() {
    SampleJob job =
        new SampleJob(size, train, roles.applyTo(inputs.source(dimension.dimension)), seed);
    new CommandFiles()
        .reading("--train", train)
        .reading("--distribution", inputs.distributionFile())
        .writing("--out", out);
    SampleJob.Outcome found = job.run(drover.context(null));
    List<String> names = found.space().names();
    try (Monitor.Meter meter = drover.console().progress("points", found.count())) {
      CommandFiles.write(
          out,
          drover.out(),
          writer -> Descriptions.writePoints(writer, found.space(), found.batches(meter)));
    }
    drover
        .console()
        .note(
            "Sampled %s points in %s%s%s."
                .formatted(
                    found.count(),
                    Descriptions.inputs(names),
                    found.count() < size ? ", which are all the rows of the distribution" : "",
                    out == null ? "" : ", into " + out));
  }
}
