package dev.drover.optimize.internal.imse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.Tracker;
import dev.drover.points.Points;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.internal.ImseModel;
import dev.drover.testing.Naive;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImseLossTest {
  private static final Measure GRID = Measure.midpoints(3, 5);

  @ParameterizedTest
  @CsvSource({
    "PRODUCT, SAMPLE_MEAN, 0, 6",
    "PRODUCT, CONSTANT, 2, 5",
    "PRODUCT, CONSTANT, 0, 2",
    "PRODUCT, LINEAR, 2, 7",
    "ISOTROPIC, LINEAR, 0, 8",
    "ISOTROPIC, SAMPLE_MEAN, 2, 5",
    "ISOTROPIC, CONSTANT, 0, 6"
  })
  void theLossItsGradientAndItsTrackerFollowTheImse(
      Kernel.Form form, Trend trend, int trained, int size) {
    Kernel kernel = Kernel.of(Kernel.Family.MATERN52, form, 0.4, 0.3, 0.6);
    Points train = Naive.uniform(2, 3, 1).range(0, trained);
    RandomField field = RandomField.of(kernel, GRID).with(trend).after(train);
    ImseModel model = new ImseModel(new KrigingBasis(kernel, TrendBasis.of(trend, 3), train), GRID);
    MutableDesign layout = MutableDesign.of(train, Naive.uniform(size, 3, 2));

    double[][] gradient = new double[layout.size()][3];
    assertThat(new ImseLoss(model, size, 0).evaluate(layout, gradient))
        .isCloseTo(field.imse(layout.points(trained)), within(1e-12));
    for (int v = 3 * trained; v < 3 * layout.size(); v++) {
      MutableDesign above = layout.copy();
      MutableDesign below = layout.copy();
      above.column(v % 3)[v / 3] += 1e-5;
      below.column(v % 3)[v / 3] -= 1e-5;
      double rise = field.imse(above.points(trained)) - field.imse(below.points(trained));
      assertThat(gradient[v / 3][v % 3]).isCloseTo(rise / 2e-5, within(1e-7));
    }

    Tracker tracker = new ImseTracker(model, layout, 0);
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int first = random.nextInt(size);
      int second = (first + 1 + random.nextInt(size - 1)) % size;
      double tried = tracker.trySwap(trained + first, trained + second, random.nextInt(3));
      if (random.nextBoolean()) {
        tracker.accept();
        assertThat(tried).isCloseTo(field.imse(layout.points(trained)), within(1e-10));
      }
    }
  }
}
