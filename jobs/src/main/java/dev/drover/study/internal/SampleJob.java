package dev.drover.study.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws points at which to evaluate a model, for an assessment with predictions. */
public record SampleJob(int size, @Nullable Location train, InputSource inputs, long seed) {
  private static final int MAX_POINTS = 1 << 30;
  private static final int BATCH = 1 << 10;

  /** The first so many points of a sequence. A table of samples may have fewer than were asked. */
  public record Outcome(InputSpace space, PointSequence sequence, int count) {
    /** Returns the points a few at a time, and counts those that have been taken. */
    public Stream<Points> batches(Monitor.Meter meter) {
      // Each batch of copied rows would take a pass over their table.
      int batch = space.copiesRows() ? count : BATCH;
      return IntStream.iterate(0, first -> first < count, first -> first + batch)
          .mapToObj(
              first -> {
                meter.update(first);
                return sequence.range(first, Math.min(batch, count - first));
              });
    }
  }

  /** Refuses a size out of range, and inputs of which nothing is known. */
  public SampleJob {
    if (size < 1 || size > MAX_POINTS) {
      throw new InputException("--size must be from 1 to %s, not %s".formatted(MAX_POINTS, size));
    }
    if (train == null && inputs.dimension() == null && inputs.distribution() == null) {
      throw new InputException(
          "nothing tells the inputs: give --train FILE, --dimension D or --distribution FILE");
    }
  }

  public Outcome run(JobContext context) {
    List<Columns> tables = train == null ? List.of() : List.of(inputs.open(train).columns());
    InputSpace space = inputs.resolve(tables, context);
    Distribution where = space.distribution();
    // With the seed itself, these would be the points of design, at which a model is at its best.
    PointSequence points = where.sequence(Seeds.derive(seed, "sample"));
    return new Outcome(space, points, Math.min(size, Nodes.count(where).orElse(size)));
  }
}
