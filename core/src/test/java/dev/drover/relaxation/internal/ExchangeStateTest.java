package dev.drover.relaxation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.points.Points;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.RandomField;
import dev.drover.testing.Naive;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeStateTest {
  private static final Measure GRID = Measure.midpoints(2, 12);
  private static final Points CANDIDATES = Naive.uniform(50, 2, 1);

  @ParameterizedTest
  @CsvSource({
    "MATERN32, PRODUCT, 0.3, SAMPLE_MEAN, 0, 6, true",
    "MATERN12, ISOTROPIC, 0.5, CONSTANT, 3, 5, true",
    "MATERN52, PRODUCT, 0.3, LINEAR, 2, 6, true",
    "MATERN32, PRODUCT, 0.3, CONSTANT, 0, 1, true",
    "MATERN32, PRODUCT, 0.3, LINEAR, 0, 3, true",
    "GAUSSIAN, PRODUCT, 1.2, CONSTANT, 4, 14, false"
  })
  void pricesAndUpdatesAgreeWithTheImseFromScratch(
      Kernel.Family family,
      Kernel.Form form,
      double length,
      Trend trend,
      int trained,
      int size,
      boolean overlaps) {
    Kernel kernel = Kernel.of(family, form, length);
    Points train = Naive.uniform(4, 2, 2).range(0, trained);
    RandomField field = RandomField.of(kernel, GRID).with(trend).after(train);
    ImseModel model = new ImseModel(new KrigingBasis(kernel, TrendBasis.of(trend, 2), train), GRID);
    assertThat(model.resolution(CANDIDATES.range(0, size)).resolvesOverlaps()).isEqualTo(overlaps);
    KrigingBasis sites = model.after(CANDIDATES);
    int fixed = model.fixed().size();
    ExchangeState state =
        new ExchangeState(
            sites,
            overlaps ? OverlapTable.of(model, sites, sites.size()) : NodeTable.of(GRID, sites),
            fixed,
            IntStream.range(fixed, fixed + size).toArray());
    Random random = new Random(1);
    double[] changes = new double[sites.size()];
    for (int move = 0; move < 30; move++) {
      int point = random.nextInt(size);
      int site = fixed + random.nextInt(CANDIDATES.size());
      state.price(point, changes);
      if (Arrays.stream(state.design()).noneMatch(taken -> taken == site)) {
        double priced = state.imse() + changes[site];
        state.move(point, site);
        double imse =
            field.imse(
                CANDIDATES.rows(Arrays.stream(state.design()).map(i -> i - fixed).toArray()));
        // The last case has a condition number near 10¹¹, so A itself has only five digits.
        assertThat(priced).isCloseTo(imse, withinPercentage(overlaps ? 1e-6 : 0.05));
        assertThat(state.imse()).isCloseTo(imse, withinPercentage(overlaps ? 1e-6 : 0.05));
      }
    }
  }

  @Test
  void aScanGivesEachCandidateItsBestExchange() {
    Kernel kernel = Kernel.matern32(0.3);
    RandomField field = RandomField.of(kernel, GRID);
    ImseModel model =
        new ImseModel(new KrigingBasis(kernel, TrendBasis.NONE, Points.empty(2)), GRID);
    Points design = Naive.uniform(4, 2, 3);
    double[] changes = Exchange.changes(model, design, CANDIDATES, model.resolution(design));
    for (int x = 0; x < CANDIDATES.size(); x++) {
      Points all = design.concat(CANDIDATES.rows(x));
      double best =
          IntStream.range(0, 4)
              .mapToObj(out -> all.rows(IntStream.range(0, 5).filter(i -> i != out).toArray()))
              .mapToDouble(field::imse)
              .min()
              .orElseThrow();
      assertThat(field.imse(design) + changes[x]).isCloseTo(best, withinPercentage(1e-8));
    }
  }
}
