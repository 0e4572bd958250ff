package dev.drover.cli;

import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.select.Candidates;
import dev.drover.spark.SparkCandidates;
import dev.drover.spark.internal.Spark;
import dev.drover.spark.internal.TableVectors;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.TableFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.linalg.Vector;

/** What {@code --candidates} names, which can be made into a pool in this JVM or on Spark. */
sealed interface CandidateSource {
  String SOBOL = "sobol:";

  static CandidateSource of(String text, long seed) {
    Optional<Location> file = file(text);
    if (file.isEmpty()) {
      String count = text.substring(SOBOL.length());
      if (!count.matches("[1-9]\\d{0,9}") || Long.parseLong(count) > Sobol.LENGTH) {
        throw new InputException(
            "--candidates sobol:N takes a whole number from 1 to %s, not \"%s\""
                .formatted(Sobol.LENGTH, count));
      }
      return new Generated(Long.parseLong(count), seed);
    }
    return file.get().isStream()
        ? new Piped(Table.read(file.get()))
        : new Stored(TableFiles.of(file.get()));
  }

  /** Returns the file or folder that the option's value names, if it does. */
  static Optional<Location> file(String text) {
    return text.startsWith(SOBOL) ? Optional.empty() : Optional.of(Location.of(text));
  }

  /** Returns the columns, if the candidates are a table. */
  Optional<Columns> columns();

  /** Returns whether the candidates are worth starting Spark for, unasked. */
  boolean isLarge();

  Candidates inProcess(InputSpace space);

  Candidates onSpark(Spark spark, int partitions, InputSpace space);

  /** The first points of the distribution's Sobol' sequence. */
  record Generated(long count, long seed) implements CandidateSource {
    @Override
    public Optional<Columns> columns() {
      return Optional.empty();
    }

    @Override
    public boolean isLarge() {
      return count > Integer.MAX_VALUE;
    }

    @Override
    public Candidates inProcess(InputSpace space) {
      return Candidates.of(space.distribution().sequence(seed), Math.toIntExact(count));
    }

    @Override
    public Candidates onSpark(Spark spark, int partitions, InputSpace space) {
      return SparkCandidates.of(
          spark.context(), space.distribution().sequence(seed), count, partitions);
    }
  }

  /** A file or folder, which executors can read for themselves. */
  record Stored(TableFiles files) implements CandidateSource {
    private static final long LARGE_BYTES = 256L << 20;

    @Override
    public Optional<Columns> columns() {
      return Optional.of(files.columns());
    }

    @Override
    public boolean isLarge() {
      return files.bytes() > LARGE_BYTES;
    }

    @Override
    public Candidates inProcess(InputSpace space) {
      return Candidates.of(
          files.parts(1).stream()
              .map(space::read)
              .findFirst()
              .orElseGet(() -> Points.empty(space.dimension())));
    }

    @Override
    public Candidates onSpark(Spark spark, int partitions, InputSpace space) {
      return SparkCandidates.of(
          TableVectors.of(spark.context(), files.parts(partitions), space::read),
          space.dimension());
    }
  }

  /** A table from a pipe, which only the driver can read. */
  record Piped(Table table) implements CandidateSource {
    @Override
    public Optional<Columns> columns() {
      return Optional.of(table.columns());
    }

    @Override
    public boolean isLarge() {
      return false;
    }

    @Override
    public Candidates inProcess(InputSpace space) {
      return Candidates.of(space.read(table));
    }

    @Override
    public Candidates onSpark(Spark spark, int partitions, InputSpace space) {
      List<Vector> rows = new ArrayList<>();
      TableVectors.vectors(space.read(table)).forEachRemaining(rows::add);
      return SparkCandidates.of(spark.context().parallelize(rows, partitions), space.dimension());
    }
  }
}
