package dev.drover.study.internal.validate;

import dev.drover.Warning.Code;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import dev.drover.validate.internal.Loop;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The user's model as a program, which is cheap enough to be asked for many points at once.
 *
 * @param reader reads its predictions
 * @param folder where its processes run
 */
public record ModelCommand(Program program, AnswerReader reader, Location folder) {

  /**
   * Predictions that differ by less than this share of their standard deviation have only been
   * rounded.
   */
  private static final double ROUNDING = 1e-4;

  /** Returns the predictions at some points, which are given with their cells. */
  private RunSet predict(Points points, List<List<String>> cells, JobContext context) {
    context.stage("running the model at " + Words.count(points.size(), "point"));
    folder.delete();
    Optional<String> crash =
        Launcher.local()
            .run(
                new Invocation(
                    program, CsvOutput.of(reader.space().names(), cells), Double.POSITIVE_INFINITY),
                folder);
    if (crash.isPresent()) {
      throw new InputException("--model has " + crash.get() + "." + Invocation.lastErrors(folder));
    }
    try {
      Table table = Table.read(folder.child(Invocation.OUTPUT));
      reader.columns().forEach(name -> table.columns().column(name, "--predicted"));
      List<Answer> answers = reader.inOrder(table, points);
      if (answers.size() < points.size()) {
        throw reader.miscounted(table, answers.size(), points.size());
      }
      for (int k = 0; k < answers.size(); k++) {
        if (answers.get(k).hasFailed()) {
          throw new InputException(
              "%s where %s is %s, but it must predict everywhere"
                  .formatted(
                      answers.get(k).failure(),
                      String.join(", ", reader.space().names()),
                      String.join(", ", cells.get(k))));
        }
      }
      folder.child(Invocation.OUTPUT).delete();
      folder.child(Invocation.INPUT).delete();
      return reader.gather("the model's output", points, answers, context);
    } catch (InputException e) {
      throw new InputException("the output of --model will not do: " + e.getMessage(), e);
    }
  }

  /**
   * Returns the training runs with the model's predictions, in place of any that their table has.
   */
  public RunSet atTraining(Table table, RunSet train, JobContext context) {
    Table rows = table.rows(Arrays.stream(train.firstRows()).asLongStream().toArray());
    RunSet predicted = predict(train.points(), reader.space().cells(rows), context);
    reader.columns().stream()
        .filter(
            name ->
                train.has(name)
                    && differ(train.column(name), predicted.column(name), 100 * ROUNDING))
        .forEach(
            name ->
                context.warn(
                    Code.COLUMN_IGNORED,
                    "the column %s of %s is not what --model predicts there, and is ignored"
                        .formatted(name, train.name())));
    return train.with(predicted.columns());
  }

  /**
   * Writes the predictions on a sample of the distribution, as {@code assess --predictions} reads
   * them.
   */
  public void writeSample(Location file, long seed, JobContext context) {
    InputSpace space = reader.space();
    Points sample =
        Loop.sample(
            space.distribution(),
            reader.steps().map(steps -> steps.values().length).orElse(1),
            seed);
    List<List<String>> cells = space.cells(sample);
    // A warning that only the first command raised would change the result's bytes.
    RunSet predicted = predict(sample, cells, new JobContext(context.monitor(), null));
    file.write(
        out -> {
          CsvOutput csv =
              CsvOutput.to(
                  out, Stream.concat(space.names().stream(), reader.names().stream()).toList());
          for (int point = 0; point < cells.size(); point++) {
            for (int step = 0; step < predicted.column(reader.columns().get(0)).steps(); step++) {
              cells.get(point).forEach(csv::text);
              if (reader.steps().isPresent()) {
                csv.number(reader.steps().get().values()[step]);
              }
              for (String name : reader.columns()) {
                csv.number(predicted.column(name).get(point, step));
              }
              csv.endRow();
            }
          }
        });
  }

  /**
   * Returns whether the model now predicts otherwise than it did, as it would after a change to a
   * file that its command does not name. One that never says the same twice cannot be checked.
   */
  public boolean hasChanged(PredictedPoints stored) {
    RunSet before = stored.predictions();
    List<List<String>> cells = stored.cells(IntStream.range(0, before.size()).toArray());
    RunSet now = predict(before.points(), cells, JobContext.silent());
    return differ(before, now)
        && !differ(now, predict(before.points(), cells, JobContext.silent()));
  }

  private boolean differ(RunSet some, RunSet others) {
    return reader.columns().stream()
        .anyMatch(name -> differ(some.column(name), others.column(name), ROUNDING));
  }

  private static boolean differ(Curves some, Curves others, double share) {
    return Vectors.meanSquare(some.minus(others).values())
        > share
            * share
            * (Vectors.variance(some.values()) + ROUNDING * Vectors.meanSquare(some.values()));
  }
}
