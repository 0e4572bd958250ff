package dev.drover.campaign.internal;

import dev.drover.campaign.internal.folder.Part;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.campaign.internal.plan.Target;
import dev.drover.campaign.internal.results.Replication;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjIntConsumer;

/**
 * Takes from stored parts the replications that a plan can use, which an earlier release may have
 * written. A parameter that they lack had its default, and a number that they lack is missing.
 */
final class Sieve implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<GridCell> cells;
  private final List<String> parameters;
  private final Map<String, String> defaults;
  private final Schema schema;
  private final List<String> indispensable;
  private final int replications;
  private final long seed;

  /** The indices of the cells by their keys, for each list of parameters that a part has. */
  private final Map<List<String>, Map<String, Integer>> indices = new ConcurrentHashMap<>();

  Sieve(Plan plan) {
    this.cells = plan.cells();
    this.parameters = plan.parameters();
    this.defaults = plan.defaults();
    this.schema = plan.schema();
    // Replications without the value of a target would seem to meet it.
    this.indispensable = plan.target().stream().map(Target::value).toList();
    this.replications = plan.replications();
    this.seed = plan.seed();
  }

  /** Returns the plan's numbers that a part does not have. */
  List<String> lacking(Part part) {
    return schema.numbers().stream().filter(name -> !part.numbers().contains(name)).toList();
  }

  /**
   * Gives each replication of an earlier run that succeeded and that the plan asks for, with the
   * index of its cell.
   */
  void reusable(Part part, ObjIntConsumer<Replication> taker) {
    if (!parameters.containsAll(part.parameters())
        || !part.labels().equals(schema.labels())
        || !part.numbers().containsAll(indispensable)) {
      return;
    }
    int[] positions = schema.numbers().stream().mapToInt(part.numbers()::indexOf).toArray();
    all(
        part,
        (stored, cell) -> {
          if (!stored.failed()
              && stored.number() >= 1
              && stored.number() <= replications
              && stored.seed() == cells.get(cell).seed(seed, stored.number())) {
            taker.accept(rearranged(stored, positions), cell);
          }
        });
  }

  /** Gives each replication of one of the plan's cells, as it is. */
  void all(Part part, ObjIntConsumer<Replication> taker) {
    Map<String, Integer> known = indices.computeIfAbsent(part.parameters(), this::cellsByKey);
    for (Replication stored : part.replications()) {
      Integer cell = known.get(stored.cell());
      if (cell != null) {
        taker.accept(stored, cell);
      }
    }
  }

  private Map<String, Integer> cellsByKey(List<String> stored) {
    List<String> later = parameters.stream().filter(name -> !stored.contains(name)).toList();
    Map<String, Integer> byKey = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      GridCell cell = cells.get(i);
      if (later.stream().allMatch(name -> cell.text(name).equals(defaults.get(name)))) {
        byKey.put(cell.key(stored), i);
      }
    }
    return byKey;
  }

  private static Replication rearranged(Replication stored, int[] positions) {
    List<Replication.Row> rows = new ArrayList<>();
    for (Replication.Row row : stored.rows()) {
      double[] numbers = new double[positions.length];
      Arrays.setAll(numbers, i -> positions[i] < 0 ? Double.NaN : row.numbers()[positions[i]]);
      rows.add(new Replication.Row(row.labels(), numbers));
    }
    return new Replication(stored.cell(), stored.number(), stored.seed(), rows, stored.failure());
  }
}
