package dev.drover.assess;

import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.random.RandomGenerator;

/**
 * Several models in the order of their recommended ISE on one test set, with the probability that
 * each is truly the best.
 *
 * <pre>{@code
 * Ranking ranking = Ranking.of(List.of(kriging, forest, polynomial));
 * Ranking.Place first = ranking.places().get(0);
 * }</pre>
 *
 * <p>Models tend to err at the same test points, so their estimates err together. The probabilities
 * allow for that, and can be decisive where the intervals overlap. They come from a fixed set of
 * draws, and are exact to about 0.005. If every test run is a training run, they are all equal.
 */
public final class Ranking {
  private static final int DRAWS = 20_000;

  private final List<Place> places;

  /** One model of a ranking. */
  public static final class Place {
    private final int model;
    private final double probabilityBest;

    private Place(int model, double probabilityBest) {
      this.model = model;
      this.probabilityBest = probabilityBest;
    }

    /** Returns its index in the list that was ranked. */
    public int model() {
      return model;
    }

    /** Returns the probability that its true ISE is the lowest. */
    public double probabilityBest() {
      return probabilityBest;
    }
  }

  private Ranking(List<Place> places) {
    this.places = places;
  }

  /**
   * Ranks models by their assessments.
   *
   * @throws IllegalArgumentException unless there are some, all with the same test runs
   */
  public static Ranking of(List<Assessment> models) {
    if (models.isEmpty()) {
      throw new IllegalArgumentException("a ranking needs at least one model");
    }
    Residuals first = models.get(0).test();
    for (Assessment model : models) {
      if (!model.test().points().equals(first.points())
          || !Arrays.equals(model.test().observed(), first.observed())) {
        throw new IllegalArgumentException(
            "models can be ranked only on the same test points and observed responses");
      }
    }
    List<LogStudentPosterior> posteriors = models.stream().map(Assessment::isePosterior).toList();
    // Errors on the training runs would crown whichever model overfits most.
    double[] wins =
        models.size() == 1 || models.stream().anyMatch(Assessment::isBlind)
            ? Vectors.filled(models.size(), (double) DRAWS / models.size())
            : wins(posteriors);
    return new Ranking(
        IntStream.range(0, wins.length)
            .mapToObj(k -> new Place(k, wins[k] / DRAWS))
            .sorted(Comparator.comparingDouble(place -> posteriors.get(place.model).median()))
            .toList());
  }

  /** Counts how often each model is best in draws from a multivariate Student distribution. */
  private static double[] wins(List<LogStudentPosterior> posteriors) {
    int count = posteriors.size();
    double[] matrix = new double[count * count];
    Arrays.setAll(
        matrix,
        k ->
            k / count == k % count
                ? 1
                : posteriors.get(k / count).correlation(posteriors.get(k % count)));
    double[][] rows = Cholesky.of(matrix, count).rows();
    double freedom =
        posteriors.stream().mapToDouble(LogStudentPosterior::freedom).min().orElseThrow();
    RandomGenerator random = Seeds.generator(Seeds.derive(0, "ranking"));
    RandomDataGenerator draws = RandomDataGenerator.of(random);
    double[] wins = new double[count];
    double[] normal = new double[count];
    double[] errors = new double[count];
    for (int draw = 0; draw < DRAWS; draw++) {
      double stretch = Math.sqrt(freedom / draws.nextGamma(freedom / 2, 2));
      Arrays.setAll(normal, k -> stretch * random.nextGaussian());
      Arrays.setAll(errors, k -> posteriors.get(k).at(Vectors.dot(rows[k], normal)));
      double least = Arrays.stream(errors).min().orElseThrow();
      long ties = Arrays.stream(errors).filter(error -> error == least).count();
      Arrays.setAll(wins, k -> wins[k] + (errors[k] == least ? 1.0 / ties : 0));
    }
    return wins;
  }

  /** Returns the models from the lowest estimate of the ISE to the highest. */
  public List<Place> places() {
    return places;
  }
}
