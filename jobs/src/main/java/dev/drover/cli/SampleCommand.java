package dev.drover.cli;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.points.PointSequence;
import dev.drover.points.internal.Seeds;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.Writer;
import java.util.Arrays;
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
  private static final int MAX_POINTS = 1 << 30;
  private static final int BATCH = 1 << 10;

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
  long seed = 1;

  @Mixin InputOptions inputs;

  @Override
  public void run() {
    if (size < 1 || size > MAX_POINTS) {
      throw new InputException("--size must be from 1 to %s, not %s".formatted(MAX_POINTS, size));
    }
    if (train == null && dimension.dimension == null && inputs.distributionFile() == null) {
      throw new InputException(
          "nothing tells the inputs: give --train FILE, --dimension D or --distribution FILE");
    }
    new Outputs()
        .reading("--train", train)
        .reading("--distribution", inputs.distributionFile())
        .writing("--out", out);
    List<Columns> tables = train == null ? List.of() : List.of(PointTable.open(train).columns());
    InputSpace space = dimension.space(inputs, tables, drover.console());
    Distribution distribution = space.distribution();
    int count = Math.min(size, Nodes.count(distribution).orElse(size));
    // With the seed itself, these would be the points of design, at which a model is at its best.
    PointSequence points = distribution.sequence(Seeds.derive(seed, "sample"));
    Outputs.write(out, drover.out(), writer -> write(writer, space.names(), points, count));
    drover
        .console()
        .note(
            "Sampled %s points in %s%s%s."
                .formatted(
                    count,
                    DesignOutput.describe(space.names()),
                    count < size ? ", which are all the rows of the distribution" : "",
                    out == null ? "" : ", into " + out));
  }

  private static void write(Writer out, List<String> names, PointSequence points, int count) {
    CsvOutput csv = CsvOutput.to(out, names);
    for (int first = 0; first < count; first += BATCH) {
      for (double[] point : points.range(first, Math.min(BATCH, count - first)).toArray()) {
        Arrays.stream(point).forEach(csv::number);
        csv.endRow();
      }
    }
    csv.flush();
  }
}
