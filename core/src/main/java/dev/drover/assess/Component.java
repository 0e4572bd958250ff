package dev.drover.assess;

import dev.drover.assess.internal.field.Components;
import dev.drover.assess.internal.field.CurvePosterior;
import dev.drover.assess.internal.posterior.Emulation;
import dev.drover.assess.internal.posterior.Emulation.Posterior;
import dev.drover.assess.internal.posterior.Runs;
import dev.drover.distribution.Distribution;
import dev.drover.kriging.internal.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The runs of a single response, or of one component of a curve, with near-copies made exact. */
record Component(Residuals train, Residuals test, Runs runs) {
  static Component of(Residuals givenTrain, Residuals givenTest, Distribution distribution) {
    int trainSize = givenTrain.points().size();
    Observations all = givenTrain.responses().concat(givenTest.responses()).withExactCopies();
    Residuals train = givenTrain.at(all.range(0, trainSize));
    Residuals test = givenTest.at(all.range(trainSize, all.size() - trainSize));
    return new Component(
        train,
        test,
        Runs.of(train.responses(), train.values(), test.responses(), test.values(), distribution));
  }

  /** Returns the block of each test row. */
  int[] blocks() {
    return runs.blocksOf(test.points());
  }

  /** Returns whether every test point is a training point. */
  boolean repeatsTraining() {
    return train.points().concat(test.points()).distinctRows().length
        == train.points().distinctRows().length;
  }

  /** The components of some runs, of which the first has the largest errors. */
  record All(
      Components components, List<Component> each, Residuals test, Distribution distribution) {
    /**
     * A component that the training runs do not show cannot be emulated, and stays in the
     * remainder.
     */
    static All of(Residuals train, Residuals test, Distribution distribution) {
      Components components =
          Components.of(train.truth().concat(test.truth()), train.errors(), test.errors());
      List<Residuals> trained = train.scores(components);
      List<Residuals> tested = test.scores(components);
      List<Component> all =
          IntStream.range(0, components.count())
              .mapToObj(k -> Component.of(trained.get(k), tested.get(k), distribution))
              .toList();
      int[] kept =
          IntStream.range(0, all.size())
              .filter(k -> k == 0 || all.get(k).runs.showFunction())
              .toArray();
      return new All(
          components.only(kept),
          Arrays.stream(kept).mapToObj(all::get).toList(),
          test,
          distribution);
    }

    Component leading() {
      return each.get(0);
    }

    /** Emulates each. The first decides whether the predictions can be used. */
    CurvePosterior posterior(Function<Runs, Emulation> emulate, @Nullable Predictions predictions) {
      List<Emulation> emulations = each.parallelStream().map(Component::runs).map(emulate).toList();
      List<Observations> samples =
          predictions == null
              ? List.of()
              : Arrays.stream(components.scores(predictions.curves()))
                  .map(scores -> new Observations(predictions.points(), scores))
                  .toList();
      Posterior first =
          samples.isEmpty()
              ? emulations.get(0).posterior()
              : emulations.get(0).posterior(samples.get(0));
      boolean sampled = !samples.isEmpty() && first.objection().isEmpty();
      List<Posterior> parts =
          IntStream.range(0, each.size())
              .parallel()
              .mapToObj(
                  k ->
                      k == 0
                          ? first
                          : sampled
                              ? emulations.get(k).posteriorTrusting(samples.get(k))
                              : emulations.get(k).posterior())
              .toList();
      return new CurvePosterior(
          components,
          parts,
          leading().runs,
          distribution,
          test.truth(),
          test.errors(),
          leading().blocks());
    }
  }
}
