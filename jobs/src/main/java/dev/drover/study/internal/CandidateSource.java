package dev.drover.study.internal;

import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Memory;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.Candidates;
import dev.drover.spark.SparkCandidates;
import dev.drover.spark.internal.Spark;
import dev.drover.spark.internal.TableVectors;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointReader;
import dev.drover.study.internal.input.PointTable;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** What {@code --candidates} names, which can be made into a pool in this JVM or on Spark. */
public sealed interface CandidateSource {
  String SOBOL = "sobol:";
  int DEFAULT_COUNT = 1 << 16;

  /** Returns the file or folder that the option's value names, if it does. */
  static @Nullable Location file(@Nullable String text) {
    return text == null || text.startsWith(SOBOL) ? null : Location.of(text);
  }

  /** Returns the rows of a sample, or else Sobol' points. */
  static CandidateSource byDefault(Distribution distribution, long seed) {
    return distribution
        .sample()
        .<CandidateSource>map(Held::new)
        .orElseGet(() -> new Generated(distribution.sequence(seed), DEFAULT_COUNT));
  }

  /** Returns what {@code sobol:N} means: for a sample, at most so many representative rows. */
  static CandidateSource sobol(String text, Distribution distribution, long seed) {
    String digits = text.substring(SOBOL.length());
    if (!digits.matches("[1-9]\\d{0,9}") || Long.parseLong(digits) > Sobol.LENGTH) {
      throw new InputException(
          "--candidates sobol:N takes a whole number from 1 to %s, not \"%s\""
              .formatted(Sobol.LENGTH, digits));
    }
    long count = Long.parseLong(digits);
    PointSequence sequence = distribution.sequence(seed);
    return distribution
        .sample()
        .<CandidateSource>map(rows -> new Held(sequence.first((int) Math.min(count, rows.size()))))
        .orElseGet(() -> new Generated(sequence, count));
  }

  static CandidateSource of(PointTable table, InputSpace space) {
    return table instanceof PointTable.Stored stored
        ? new Stored(stored, space.reader())
        : new Held(space.reader().read(table));
  }

  /** Returns all the candidates, in this JVM. */
  Points points();

  /** Returns their number, which for a table is an estimate. */
  long count();

  /** Returns whether the candidates are worth starting Spark for, unasked. */
  default boolean isLarge() {
    return false;
  }

  default Candidates inProcess() {
    return Candidates.of(points());
  }

  Candidates onSpark(Spark spark, int partitions);

  /** The first points of a sequence. */
  record Generated(PointSequence sequence, long count) implements CandidateSource {
    @Override
    public Points points() {
      Memory.require(
          (double) Double.BYTES * sequence.dimension() * count,
          count + " candidates",
          "use fewer points or a larger heap");
      return sequence.first((int) Math.min(count, Integer.MAX_VALUE));
    }

    @Override
    public boolean isLarge() {
      return count > Integer.MAX_VALUE;
    }

    @Override
    public Candidates inProcess() {
      return Candidates.of(sequence, Math.toIntExact(count));
    }

    @Override
    public Candidates onSpark(Spark spark, int partitions) {
      return SparkCandidates.of(spark.context(), sequence, count, partitions);
    }
  }

  /** A file or folder, which executors can read for themselves. */
  record Stored(PointTable.Stored table, PointReader reader) implements CandidateSource {
    private static final long LARGE_BYTES = 256L << 20;

    @Override
    public Points points() {
      return reader.read(table);
    }

    @Override
    public long count() {
      return table.files().estimatedRows();
    }

    @Override
    public boolean isLarge() {
      return table.files().bytes() > LARGE_BYTES;
    }

    @Override
    public Candidates onSpark(Spark spark, int partitions) {
      return SparkCandidates.of(
          TableVectors.of(spark.context(), table.files().parts(partitions), reader::read),
          reader.encoding().dimension());
    }
  }

  /** Candidates that their owner has placed already: on executors, or on one thread. */
  record Placed(Candidates candidates) implements CandidateSource {
    @Override
    public Points points() {
      throw new IllegalStateException("placed candidates serve only a rule");
    }

    @Override
    public long count() {
      return candidates.size();
    }

    @Override
    public Candidates inProcess() {
      return candidates;
    }

    @Override
    public Candidates onSpark(Spark spark, int partitions) {
      return candidates;
    }
  }

  /** Points on the driver. They travel in a broadcast, and so not again with every round. */
  record Held(Points points) implements CandidateSource {
    @Override
    public long count() {
      return points.size();
    }

    @Override
    public Candidates onSpark(Spark spark, int partitions) {
      Shared shared = new Shared(spark.context().broadcast(points), points.dimension());
      return SparkCandidates.of(spark.context(), shared, points.size(), partitions);
    }

    private record Shared(Broadcast<Points> points, int dimension) implements PointSequence {
      @Override
      public Points range(long first, int count) {
        return points.value().range(Math.toIntExact(first), count);
      }
    }
  }
}
