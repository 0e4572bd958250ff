package dev.drover.validate.internal;

import dev.drover.Workers;
import dev.drover.assess.Decision;
import dev.drover.assess.internal.field.CurvePosterior;
import dev.drover.assess.internal.posterior.LogStudentPosterior;
import dev.drover.assess.internal.runs.Eligible;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks the next test points by what they would tell. Most go where they lower the posterior
 * variance of what is asked the most. The others fill space by herding, since the emulator may be
 * wrong, and the more so the more the runs contradict it.
 *
 * <p>The integrals take about 384 of the predictions' points, as an {@code ImportanceSample}. The
 * gains of several responses, and of the components of curves, are added, each relative to its
 * response's ISE. A response that has passed its gate no longer counts. Where runs can fail, a gain
 * is multiplied by the square of the probability of a success.
 */
public final class AdaptiveDesign {
  /** Of the points of the predictions, about so many compete. */
  private static final int CANDIDATES = 1024;

  /** Herding picks among so many. */
  private static final int SPACE_FILLING_CANDIDATES = 1024;

  /**
   * A quantity or a component with less than this share of the largest doubt is left out, and so
   * are any after the next so many.
   */
  private static final double NEGLIGIBLE = 0.1;

  private static final int MAX_AIMS = 8;

  /**
   * The share that fills space goes from the first of these to the second. Both were chosen by
   * trial.
   */
  private static final double LEAST_FILLING = 0.2;

  private static final double MOST_FILLING = 0.7;

  private static final int LARGEST_REPLAY = 64;

  private final Knowledge known;
  private final List<Aim> aims;

  /** An influence with its nodes, and the mean of its doubts. */
  private record Aim(Influence influence, Points nodes, double doubt) {}

  /**
   * Aims at the questions that are still open.
   *
   * @param level that at which a question counts as passed
   */
  public AdaptiveDesign(Knowledge known, double level) {
    this.known = known;
    List<Integer> all = IntStream.range(0, known.results().size()).boxed().toList();
    List<Integer> open =
        all.stream()
            .filter(
                k -> all.size() == 1 || !known.decide(k, level).equals(Optional.of(Decision.PASS)))
            .toList();
    List<Aim> found =
        (open.isEmpty() ? all : open)
            .stream()
                .flatMap(this::aims)
                .sorted(Comparator.comparingDouble(aim -> -aim.doubt))
                .toList();
    this.aims =
        found.stream()
            .filter(aim -> aim.doubt > NEGLIGIBLE * found.get(0).doubt)
            .limit(MAX_AIMS)
            .toList();
  }

  /**
   * Returns whether some test runs begin as a first batch of this design would, among the points of
   * their predictions.
   */
  public static boolean hasPicked(Evidence evidence, List<Pairing> pairings) {
    RunSet sample = evidence.sample();
    Points tests = evidence.test().points();
    if (sample == null
        || !evidence.train().has(pairings.get(0).observed())
        || evidence.train().points().distinctRows().length < Loop.MIN_TRAINING
        || !PointKey.areAmong(tests, sample.points())) {
      return false;
    }
    AdaptiveDesign first =
        new AdaptiveDesign(
            Knowledge.of(
                evidence.with(evidence.test().none()),
                pairings.stream().map(Question::of).toList()),
            LogStudentPosterior.USUAL_LEVEL);
    return IntStream.of(1, 2, 3, 4, 5, 10, 20, tests.size())
        .filter(size -> size <= Math.min(tests.size(), LARGEST_REPLAY))
        .distinct()
        .anyMatch(
            size -> {
              int[] rows = first.amongPredictions(sample.points(), size, Workers.cores());
              int compared = Math.min(rows.length, 3);
              return compared > 0
                  && sample
                      .points()
                      .rows(Arrays.copyOf(rows, compared))
                      .equals(tests.range(0, compared));
            });
  }

  private Stream<Aim> aims(int question) {
    CurvePosterior posterior = CurvePosterior.IN_ASSESSMENT.unwrap(known.results().get(question));
    return known.questions().get(question).aims().stream()
        .flatMap(quantity -> Influence.of(posterior, quantity).stream())
        .map(each -> new Aim(each, posterior.leading().map().nodes(), Vectors.mean(each.doubts())));
  }

  /** Returns the share of the points that fill space. */
  private double spaceFillingShare() {
    return aims.isEmpty()
        ? 1
        : LEAST_FILLING
            + (MOST_FILLING - LEAST_FILLING) * aims.get(0).influence.emulator().contradiction();
  }

  /**
   * Picks among the points of the predictions. Only those with much doubt, and some of the others,
   * compete.
   */
  public int[] amongPredictions(Points predictions, int size, Workers workers) {
    double[] doubts = new double[predictions.size()];
    Map<PointKey, Integer> rows = new HashMap<>();
    for (Aim aim : aims) {
      double[] own = aim.influence.doubts();
      if (aim.nodes.equals(predictions)) {
        Matrices.addScaled(1, own, doubts);
        continue;
      }
      // The nodes are only those where runs succeed, or a choice of very many.
      for (int row = rows.isEmpty() ? 0 : doubts.length; row < doubts.length; row++) {
        rows.putIfAbsent(new PointKey(predictions.row(row), predictions.dimension()), row);
      }
      List<PointKey> keys = PointKey.of(aim.nodes);
      for (int i = 0; i < own.length; i++) {
        Integer row = rows.get(keys.get(i));
        if (row != null) {
          doubts[row] += own[i];
        }
      }
    }
    int tried = known.evidence().test().tried().size();
    return pick(
        predictions,
        ImportanceSample.of(doubts, Math.max(CANDIDATES, 8 * size) + 4 * tried).rows(),
        size,
        workers);
  }

  /** Picks among some rows of other candidates, which all compete. */
  public int[] among(Points candidates, int[] rows, int size, Workers workers) {
    int[] picks =
        pick(candidates.rows(rows), IntStream.range(0, rows.length).toArray(), size, workers);
    return Arrays.stream(picks).map(k -> rows[k]).toArray();
  }

  /** Returns fewer points if no more candidates are eligible. */
  private int[] pick(Points candidates, int[] competing, int size, Workers workers) {
    int done = known.evidence().test().tried().size();
    double share = spaceFillingShare();
    Eligible spread =
        known.eligible(
            candidates,
            Observations.subset(
                candidates.size(), Math.max(SPACE_FILLING_CANDIDATES, 8 * size) + 4 * done));
    int[] herded =
        known.herd(spread, (int) (Math.round((done + size) * share) - Math.round(done * share)));
    Points pending = candidates.rows(herded);
    Eligible others = known.eligible(candidates, competing).without(pending);
    double[] worths =
        known
            .failures()
            .map(
                found ->
                    Arrays.stream(found.probabilities(others.points()))
                        .map(risk -> (1 - risk) * (1 - risk))
                        .toArray())
            .orElseGet(() -> Vectors.filled(others.rows().length, 1));
    List<Gain> gains =
        aims.stream().map(aim -> Gain.of(aim.influence, aim.nodes, pending)).toList();
    int[] aimed =
        new GreedyBatch(gains, Math.min(size - herded.length, worths.length))
            .pick(others.points(), worths, workers);
    return interleaved(herded, Arrays.stream(aimed).map(row -> others.rows()[row]).toArray());
  }

  /** Returns an order that may be cut anywhere. */
  private static int[] interleaved(int[] herded, int[] aimed) {
    int[] picks = new int[herded.length + aimed.length];
    int filled = 0;
    for (int k = 0; k < picks.length; k++) {
      picks[k] =
          Math.round((k + 1.0) * herded.length / picks.length) > filled
              ? herded[filled++]
              : aimed[k - filled];
    }
    return picks;
  }
}
