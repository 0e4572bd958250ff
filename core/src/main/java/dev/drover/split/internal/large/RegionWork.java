package dev.drover.split.internal.large;

import dev.drover.Workers;
import dev.drover.points.internal.Seeds;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.Space;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the split of any region needs. */
final class RegionWork implements Serializable {
  private static final long serialVersionUID = 1L;

  final RowCoding coding;
  final TableLayout layout;
  final RegionSplit.Settings settings;

  /** Absent on an executor, whose other cores have tasks of their own. */
  private final transient @Nullable Workers workers;

  RegionWork(RowCoding coding, TableLayout layout, RegionSplit.Settings settings, Workers workers) {
    this.coding = coding;
    this.layout = layout;
    this.settings = settings;
    this.workers = workers;
  }

  long seed(int region) {
    return Seeds.derive(Seeds.derive(settings.seed(), "region"), region);
  }

  Quotas quotas(Quotas.Counts counts) {
    return new Quotas(counts, settings.testSize(), Seeds.derive(settings.seed(), "quotas"));
  }

  /** With the stratum among the coordinates, each stratum's test rows resemble that stratum. */
  Space joint(Space space, Categories strata) {
    return layout.strata().isEmpty() || space.dimension() == 0 ? space : space.with(strata.axes());
  }

  Workers workers() {
    return workers != null
        ? workers
        : new Workers() {
          @Override
          public <T extends Serializable, R extends Serializable> List<R> map(
              List<T> items, Task<T, R> task) {
            return items.stream().map(task).toList();
          }
        };
  }
}
