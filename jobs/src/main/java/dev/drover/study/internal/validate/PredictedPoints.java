package dev.drover.study.internal.validate;

import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.input.PointTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points at which the model is known, and among which a validation picks. A run is known by the
 * index of its point here.
 *
 * @param table the predictions as they are stored
 * @param carried its further columns that go with a point, such as an id
 * @param truth reads what the simulator answers
 */
public record PredictedPoints(
    RunSet predictions, PointTable table, List<String> carried, AnswerReader truth) {
  /** Returns the columns of a table of points. */
  public List<String> header() {
    return Stream.concat(truth.space().names().stream(), carried.stream()).toList();
  }

  /** Returns a row under that header for each of some points. */
  public List<List<String>> cells(int[] points) {
    int[] first = predictions.firstRows();
    return table
        .rows(Arrays.stream(points).mapToLong(point -> first[point]).toArray())
        .portable(header());
  }

  /** Returns some points as a person knows them, with the indices of those that are waited for. */
  public AnswerReader.Asked asked(int[] points, List<Integer> waiting) {
    List<List<String>> rows = cells(points);
    Map<String, List<String>> ids = new LinkedHashMap<>();
    for (String name : carried) {
      int column = header().indexOf(name);
      ids.put(name, rows.stream().map(row -> row.get(column)).toList());
    }
    return new AnswerReader.Asked(predictions.points().rows(points), ids, waiting);
  }

  /** Returns the test runs at some points, with the model's predictions there. */
  public RunSet runs(int[] points, List<Answer> answers, JobContext context) {
    int[] succeeded =
        IntStream.range(0, points.length)
            .filter(run -> !answers.get(run).hasFailed())
            .map(run -> points[run])
            .toArray();
    Map<String, Curves> predicted = new HashMap<>(predictions.columns());
    predicted.replaceAll((name, curves) -> curves.rows(succeeded));
    return truth
        .gather("the test runs", predictions.points().rows(points), answers, context)
        .with(predicted);
  }
}
