package dev.drover.campaign.internal.comparison;

import dev.drover.distribution.Distribution;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * What a model is to learn in one replication, before any noise.
 *
 * @param sequence the low-discrepancy sequence that a Sobol' test design continues
 * @param reference the points over which the true error is averaged, with their values
 */
record Problem(
    Distribution distribution,
    TestFunction function,
    PointSequence sequence,
    Observations train,
    Observations reference) {

  /** Draws a function, and trains on scrambled Sobol' points. */
  static Problem of(
      FunctionFamily family, int dimension, int trainSize, int referenceSize, long seed) {
    Distribution distribution = family.distribution(dimension);
    TestFunction drawn = family.draw(dimension, Seeds.derive(seed, "function"));
    TestFunction function =
        points ->
            Vectors.checkedCopy(drawn.values(points), points.size(), "values of " + family.name());
    PointSequence sequence = distribution.sequence(Seeds.derive(seed, "train"));
    Points train = sequence.first(trainSize);
    Points reference = distribution.sequence(Seeds.derive(seed, "reference")).first(referenceSize);
    return new Problem(
        distribution,
        function,
        sequence,
        new Observations(train, function.values(train)),
        new Observations(reference, function.values(reference)));
  }

  /**
   * Trains on random rows of a table. The others are the distribution, and a point that several of
   * them share gives the response of a random one.
   */
  static Problem of(ResponseTable table, int trainSize, long seed) {
    int[] rows = table.shuffled(Seeds.derive(seed, "train"));
    Observations rest = table.rows(Arrays.copyOfRange(rows, trainSize, rows.length));
    Map<PointKey, Double> responses = new HashMap<>();
    for (int i = 0; i < rest.size(); i++) {
      responses.putIfAbsent(key(rest.points().row(i)), rest.values()[i]);
    }
    Distribution distribution = table.encoding().sampleOf(rest.points());
    return new Problem(
        distribution,
        TestFunction.of(point -> Objects.requireNonNull(responses.get(key(point)))),
        distribution.sequence(Seeds.derive(seed, "sequence")),
        table.rows(Arrays.copyOf(rows, trainSize)),
        rest);
  }

  private static PointKey key(double[] point) {
    return new PointKey(point, point.length);
  }

  /**
   * Runs every other training point again, moved by a share of the way to a random point, unless
   * that is 0.
   */
  Problem withNearCopies(double share, long seed) {
    if (share == 0) {
      return this;
    }
    Points targets = distribution.randomSequence(seed).first(train.size() / 2);
    Points copies =
        Points.of(
            IntStream.range(0, targets.size())
                .mapToObj(
                    i ->
                        Vectors.linear(1 - share, train.points().row(2 * i), share, targets.row(i)))
                .toArray(double[][]::new));
    return new Problem(
        distribution,
        function,
        sequence,
        train.concat(new Observations(copies, function.values(copies))),
        reference);
  }

  /** Returns the variance of the response over the distribution. */
  double variance() {
    return Vectors.meanSquare(Vectors.centred(reference.values()));
  }

  /** Returns so many points of the distribution, or all the rows of a smaller sample. */
  Points sample(int size, long seed) {
    int rows = distribution.sample().map(Points::size).orElse(size);
    return distribution.sequence(seed).first(Math.min(size, rows));
  }
}
