package dev.drover.campaign.internal.papers.predictivity;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.BoundedLikelihoodFit;
import dev.drover.models.ModelFamily;
import dev.drover.models.Predictor;
import dev.drover.points.Points;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One panel of Figures 4 to 6 in Fekhari et al. (2022).
 *
 * @param rank 0 for the paper's poor model, 1 for the good and 2 for the very good one
 * @param q2 the true Q², as the first author's thesis shows it
 */
record PaperCase(String function, int dimension, int figure, int size, int rank, double q2) {
  private static final List<PaperCase> ALL =
      List.of(
          new PaperCase("fekhari-1", 2, 4, 5, 0, 0.596),
          new PaperCase("fekhari-1", 2, 4, 15, 1, 0.789),
          new PaperCase("fekhari-1", 2, 4, 30, 2, 0.939),
          new PaperCase("fekhari-2", 2, 5, 8, 0, 0.649),
          new PaperCase("fekhari-2", 2, 5, 15, 1, 0.947),
          new PaperCase("fekhari-2", 2, 5, 30, 2, 0.971),
          new PaperCase("g-sobol", 8, 6, 15, 0, 0.553),
          new PaperCase("g-sobol", 8, 6, 30, 1, 0.845),
          new PaperCase("g-sobol", 8, 6, 100, 2, 0.926));

  /** The model that the paper fits. */
  static final ModelFamily KRIGING =
      new ModelFamily() {
        @Override
        public String name() {
          return "kriging";
        }

        @Override
        public Predictor fit(Points train, double[] responses) {
          return BoundedLikelihoodFit.fit(Kernel.matern52(1).isotropic(), train, responses)
              ::predict;
        }
      };

  static Optional<PaperCase> of(String function, int dimension, int size) {
    return ALL.stream()
        .filter(
            known ->
                known.function.equals(function)
                    && known.dimension == dimension
                    && known.size == size)
        .findFirst();
  }

  /** Returns the training design. {@code ORIGIN.txt} beside it says where it is from. */
  Points design() {
    try (InputStream in =
        PaperCase.class.getResourceAsStream("%s-%s.csv".formatted(function, size))) {
      return Points.of(
          new String(Objects.requireNonNull(in).readAllBytes(), UTF_8)
              .lines()
              .skip(1)
              .map(
                  line ->
                      Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
