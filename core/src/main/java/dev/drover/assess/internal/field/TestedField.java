package dev.drover.assess.internal.field;

import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.posterior.RunBlocks;
import dev.drover.kriging.internal.Repeats;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A field as the test runs alone show it, taken for a sample of the distribution.
 *
 * @param blocks labels the runs that are not independent of each other
 * @param isResponse whether its squares are about its own mean
 * @param total the posterior of its mean square
 */
public record TestedField(
    Points tests, Curves values, int[] blocks, boolean isResponse, LogStudentPosterior total)
    implements Field {
  private int count() {
    return Repeats.members(blocks).size();
  }

  @Override
  public Points nodes() {
    return tests;
  }

  @Override
  public Spread mean(double level) {
    return student(values.means(value -> value), level);
  }

  /** The interval is for the logarithm, by the delta method. */
  @Override
  public Spread meanSize(double level) {
    Spread plain = student(values.means(Math::abs), level);
    double factor = plain.value() > 0 ? StrictMath.exp(plain.high() / plain.value() - 1) : 1;
    return new Spread(plain.value(), plain.value() / factor, plain.value() * factor);
  }

  private Spread student(double[] terms, double level) {
    double mean = Vectors.mean(terms);
    double count = count();
    double reach =
        count < 2
            ? Double.POSITIVE_INFINITY
            : TDistribution.of(count - 1).inverseSurvivalProbability((1 - level) / 2)
                * Math.sqrt(RunBlocks.scatter(Vectors.centred(terms), blocks) * count / (count - 1))
                / terms.length;
    return new Spread(mean, mean - reach, mean + reach);
  }

  /**
   * The ends are order statistics, as in Woodruff (1952). Beyond the largest, Markov's inequality
   * gives the upper one.
   */
  @Override
  public Spread quantileOfSize(double probability, double level) {
    double[] sizes = Arrays.stream(values.values()).map(Math::abs).sorted().toArray();
    double reach = total.reach(level);
    double margin =
        NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2)
            * Math.sqrt(probability * (1 - probability) / count());
    Spread found =
        new Spread(probability, probability - margin, probability + margin)
            .map(p -> orderStatistic(sizes, p));
    return (probability + margin) * (count() + 1) <= count()
        ? found
        : new Spread(
            found.value(),
            found.low(),
            Math.max(found.high(), Math.sqrt(total.at(reach) / (1 - probability))));
  }

  private static double orderStatistic(double[] sorted, double probability) {
    double rank = Math.max(0, Math.min(sorted.length, probability * (sorted.length + 1)));
    int above = Math.max(1, (int) Math.ceil(rank));
    return sorted[above - 1]
        - (above - rank) * (sorted[above - 1] - (above > 1 ? sorted[above - 2] : 0));
  }

  @Override
  public Spread shareBeyond(double bound, double level) {
    return share(value -> Math.abs(value) > bound, level);
  }

  @Override
  public Spread shareAbove(double threshold, double level) {
    return share(value -> value > threshold, level);
  }

  /**
   * The steps of a curve count as more than one run as far as they differ: the design effect of
   * Kish (1965).
   */
  private Spread share(DoublePredicate event, double level) {
    double[] shares = values.means(value -> event.test(value) ? 1 : 0);
    double share = Vectors.mean(shares);
    double effect = share > 0 && share < 1 ? Vectors.variance(shares) / (share * (1 - share)) : 1;
    return Spread.ofShare(
        share, count() / Math.max(effect, 1.0 / Math.min(values.steps(), count())), level);
  }

  @Override
  public LogStudentPosterior meanSquareOver(int[] nodes, int[] rows) {
    return meanSquare(values.rows(rows), Arrays.stream(rows).map(row -> blocks[row]).toArray());
  }

  @Override
  public LogStudentPosterior meanSquareAt(int step) {
    return meanSquare(new Curves(values.at(step), 1), blocks);
  }

  private LogStudentPosterior meanSquare(Curves part, int[] labels) {
    return LogStudentPosterior.ofSum(
        Vectors.filled(part.size(), 1.0 / part.size()),
        (isResponse ? part.centred() : part).meanSquares(),
        part.size(),
        labels);
  }
}
