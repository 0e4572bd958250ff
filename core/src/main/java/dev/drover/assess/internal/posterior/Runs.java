package dev.drover.assess.internal.posterior;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.kriging.internal.Observations;
import dev.drover.kriging.internal.Repeats;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The training runs followed by the test runs, with the responses centred and all values in a
 * common unit. Within each set a point counts once, since a run that is left out must not be
 * predicted by its twin.
 *
 * @param errors the responses minus the model's predictions
 * @param blocks the label of the {@linkplain RunBlocks block} with which each run is left out
 * @param testRows the row of each test run among those given
 * @param testCount the number of test rows given
 * @param showFunction whether the training responses differ. If not, they say nothing of the
 *     function, and these are the runs of a model that predicts 0 and has the same errors.
 */
public record Runs(
    Points points,
    double[] responses,
    double[] errors,
    RunCurves curves,
    int[] blocks,
    int[] testRows,
    int testCount,
    double centre,
    double unit,
    boolean showFunction) {

  /**
   * Takes the observed responses and the residuals of both sets. A test run at a training point is
   * left out, unless the distribution is a sample, in which such rows are as typical as any.
   */
  public static Runs of(
      Observations train,
      double[] trainResiduals,
      Observations test,
      double[] testResiduals,
      Distribution distribution) {
    int[] trainRows = train.points().distinctRows();
    int[] testRows =
        distribution.sample().isPresent()
            ? test.points().distinctRows()
            : newRows(train.points(), test.points());
    Observations responses = train.rows(trainRows).concat(test.rows(testRows));
    double[] errors = new double[responses.size()];
    for (int i = 0; i < errors.length; i++) {
      errors[i] =
          i < trainRows.length
              ? trainResiduals[trainRows[i]]
              : testResiduals[testRows[i - trainRows.length]];
    }
    boolean showFunction = !Observations.isConstant(train.values());
    double[] values = showFunction ? responses.values() : errors;
    double centre = Observations.isConstant(values) ? values[0] : Vectors.mean(values);
    double[] centred = Vectors.linear(1, values, -centre, Vectors.filled(values.length, 1));
    double size = Math.sqrt(Math.max(Vectors.meanSquare(centred), Vectors.meanSquare(errors)));
    double unit = size > 0 ? size : 1;
    Points trainPoints = train.points().rows(trainRows);
    Points testPoints = test.points().rows(testRows);
    RunCurves curves = RunCurves.of(trainPoints, testPoints);
    return new Runs(
        responses.points(),
        Vectors.scaled(1 / unit, centred),
        Vectors.scaled(1 / unit, errors),
        curves,
        RunBlocks.of(trainPoints, testPoints, curves, distribution),
        testRows,
        test.size(),
        centre,
        unit,
        showFunction);
  }

  /** Returns the test rows at new points, or else the first, so that there is some posterior. */
  private static int[] newRows(Points train, Points test) {
    int[] distinct = train.concat(test).distinctRows();
    int found = Arrays.binarySearch(distinct, train.size());
    int[] rows = Arrays.copyOfRange(distinct, found < 0 ? -1 - found : found, distinct.length);
    for (int i = 0; i < rows.length; i++) {
      rows[i] -= train.size();
    }
    return rows.length == 0 ? new int[1] : rows;
  }

  int size() {
    return responses.length;
  }

  /** Returns the number of distinct test points. */
  public int testSize() {
    return testRows.length;
  }

  int trainSize() {
    return size() - testSize();
  }

  /** Returns the points of the distinct test runs. */
  public Points testPoints() {
    return points.range(trainSize(), testSize());
  }

  /** Returns these runs with only some of the inputs. */
  Runs inputs(int[] inputs) {
    return new Runs(
        Coordinates.select(points, inputs),
        responses,
        errors,
        curves,
        blocks,
        testRows,
        testCount,
        centre,
        unit,
        showFunction);
  }

  /** Returns the block of each test run. */
  int[] testBlocks() {
    return Arrays.copyOfRange(blocks, trainSize(), size());
  }

  /** Returns the block of each row of the test table, in which rows at one point are together. */
  public int[] blocksOf(Points test) {
    int[] points = Repeats.merged(test).groups();
    int[] labels = IntStream.range(0, testCount).map(point -> -1 - point).toArray();
    for (int i = 0; i < testRows.length; i++) {
      labels[points[testRows[i]]] = blocks[trainSize() + i];
    }
    return Arrays.stream(points).map(point -> labels[point]).toArray();
  }

  double[] predicted() {
    return Vectors.difference(responses, errors);
  }

  /** Returns responses or predictions, given in the user's units, in those of these runs. */
  double[] standardised(double[] values) {
    double[] standardised = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      standardised[i] = (values[i] - centre) / unit;
    }
    return standardised;
  }

  double[] inUsersUnits(double[] standardised) {
    return Arrays.stream(standardised).map(value -> centre + unit * value).toArray();
  }

  /** Returns the part of some values, one for each run and perhaps more, at the test runs. */
  double[] atTests(double[] values) {
    return Arrays.copyOfRange(values, trainSize(), size());
  }

  /** Returns the values that follow those at the runs. */
  double[] atNodes(double[] values) {
    return Arrays.copyOfRange(values, size(), values.length);
  }
}
