package dev.drover.study.internal.runs;

import dev.drover.Warning.Code;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.points.internal.Tiles;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.TableWarnings;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the tables of an assessment into runs.
 *
 * @param along the column of the curves' steps, if the rows are those
 */
public record RunReader(
    InputSpace space, List<Pairing> pairings, @Nullable String along, boolean skipsFailed) {
  /** A table, with what messages call it and whether it has a column. */
  public record Named(Cells.Source rows, String name, Predicate<String> has) {
    /** Stands for the test runs before there are any. */
    public static final Named NO_TESTS =
        new Named((names, visitor) -> {}, "the test runs", any -> true);

    public static Named of(Cells.Source rows, Columns columns) {
      return new Named(rows, columns.file().toString(), name -> columns.find(name).isPresent());
    }
  }

  /** The runs, with the steps of their curves if they have any. */
  public record Read(RunSet train, RunSet test, @Nullable RunSet sample, Optional<Steps> steps) {}

  /** Reads them. The training table need have neither responses nor predictions. */
  public Read read(Named train, Named test, @Nullable Named sample, JobContext context) {
    List<String> observed = pairings.stream().map(Pairing::observed).distinct().toList();
    List<String> predicted = pairings.stream().map(Pairing::predicted).toList();
    List<String> deviations =
        pairings.stream().flatMap(pair -> Stream.ofNullable(pair.deviations())).toList();
    RunRows trained =
        rows(
            train,
            observed.stream().filter(train.has).toList(),
            predicted.stream().filter(train.has).toList());
    RunRows tested =
        rows(test, observed, Stream.concat(predicted.stream(), deviations.stream()).toList());
    Optional<Steps> steps =
        Optional.ofNullable(along).map(column -> Steps.of(column, List.of(trained, tested)));
    Function<RunRows, RunSet> gather =
        rows ->
            steps
                .map(
                    usual ->
                        usual.gather(rows, skipsFailed && !rows.responses().isEmpty(), context))
                .orElseGet(rows::asRuns);
    RunSet tests = gather.apply(tested);
    int outside = tests.size() - space.allowedRows(tests.points()).length;
    if (outside > 0) {
      context.warn(
          Code.OUTSIDE_CONSTRAINTS,
          "%s of the %s test runs break a constraint of the distribution, so the plain and weighted estimates count errors that do not matter"
              .formatted(outside, tests.size()));
    }
    return new Read(
        gather.apply(trained),
        tests,
        sample == null ? null : sample(sample, predicted, steps, context),
        steps);
  }

  /** Reads some columns of a table of predictions. */
  public RunSet sample(
      Named table, List<String> columns, Optional<Steps> steps, JobContext context) {
    RunRows rows = predictions(table, columns, context);
    return allowed(steps.map(usual -> usual.gather(rows, false, context)).orElseGet(rows::asRuns));
  }

  private RunRows rows(Named table, List<String> responses, List<String> others) {
    return new RunRows.Layout(space.reader(), along, responses, others, skipsFailed)
        .read(table.rows, table.name);
  }

  private RunRows predictions(Named sample, List<String> columns, JobContext context) {
    RunRows rows = rows(sample, List.of(), columns);
    if (rows.points().size() == 0) {
      throw new InputException(sample.name + " has no rows");
    }
    if (along == null) {
      int dimension = space.dimension();
      TableWarnings.ofValues(
          sample.name,
          List.of(),
          dimension + columns.size(),
          j ->
              j < dimension
                  ? Tiles.of(rows.points()).column(j)
                  : Objects.requireNonNull(rows.values().get(columns.get(j - dimension))),
          context);
    }
    return rows;
  }

  /** Those of a sample of the whole box that meet the constraints are a sample of the region. */
  private RunSet allowed(RunSet sample) {
    RunSet kept = sample.only(space.allowedRows(sample.points()));
    if (kept.size() == 0) {
      throw new InputException(
          sample.name() + ": every row breaks a constraint of the distribution");
    }
    return kept;
  }
}
