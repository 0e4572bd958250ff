package dev.drover.campaign.internal;

import dev.drover.campaign.internal.folder.CampaignFolder;
import dev.drover.campaign.internal.folder.Part;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Target;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.campaign.internal.results.Spool;
import dev.drover.spark.internal.BackEnds;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Takes the stored replications that a plan can use, which an earlier release may have written. A
 * parameter that they lack had its default, and a number that they lack is missing.
 */
final class Resumption {
  private final Plan plan;
  private final Spool spool;

  /** The indices of the plan's cells by their keys, for each list of parameters that a part has. */
  private final Map<List<String>, Map<String, Integer>> cells = new HashMap<>();

  private final Set<String> lacking = new TreeSet<>();
  private boolean otherCode;
  private boolean postponed;
  private long found;

  private Resumption(Plan plan, Spool spool) {
    this.plan = plan;
    this.spool = spool;
  }

  /** Fills the spool from a folder, and returns how many replications that gave. */
  static long fill(
      Spool spool, Plan plan, CampaignFolder folder, BackEnds backEnds, Consumer<String> warnings) {
    Resumption resumption = new Resumption(plan, spool);
    folder.readParts(
        part -> {
          part.backEnds().forEach(backEnds::remember);
          resumption.takeIfComplete(part);
        });
    if (resumption.postponed) {
      folder.readParts(resumption::take);
    }
    resumption.warn(folder.location(), warnings);
    return resumption.found;
  }

  /** Returns how many replications a folder would give. */
  static long count(Plan plan, CampaignFolder folder) {
    try (Spool spool = new Spool(plan)) {
      return fill(spool, plan, folder, new BackEnds(warning -> {}), warning -> {});
    }
  }

  /** A replication may be stored twice, and then the one with all the numbers counts. */
  private void takeIfComplete(Part part) {
    if (part.numbers().containsAll(plan.schema().numbers())) {
      take(part);
    } else {
      postponed = true;
    }
  }

  /** Spools the replications that succeeded and that the plan asks for. */
  private void take(Part part) {
    if (!isOfUse(part)) {
      return;
    }
    Map<String, Integer> known = cells.computeIfAbsent(part.parameters(), this::cellsByKey);
    int[] positions = plan.schema().numbers().stream().mapToInt(part.numbers()::indexOf).toArray();
    long before = found;
    for (Replication stored : part.replications()) {
      Integer cell = known.get(stored.cell());
      if (cell != null && isWanted(cell, stored)) {
        spool.put(cell, rearranged(stored, positions));
        found++;
      }
    }
    if (found > before) {
      otherCode |= !part.code().equals(Part.Code.current());
      plan.schema().numbers().stream()
          .filter(name -> !part.numbers().contains(name))
          .forEach(lacking::add);
    }
  }

  /** Replications without the value of a target would seem to meet it. */
  private boolean isOfUse(Part part) {
    return plan.parameters().containsAll(part.parameters())
        && part.labels().equals(plan.schema().labels())
        && plan.target().stream().map(Target::value).allMatch(part.numbers()::contains);
  }

  private Map<String, Integer> cellsByKey(List<String> parameters) {
    List<String> later =
        plan.parameters().stream().filter(name -> !parameters.contains(name)).toList();
    Map<String, Integer> indices = new HashMap<>();
    for (int i = 0; i < plan.cells().size(); i++) {
      GridCell cell = plan.cells().get(i);
      if (later.stream().allMatch(name -> cell.text(name).equals(plan.defaults().get(name)))) {
        indices.put(cell.key(parameters), i);
      }
    }
    return indices;
  }

  private boolean isWanted(int cell, Replication stored) {
    return !stored.failed()
        && stored.number() >= 1
        && stored.number() <= plan.replications()
        && stored.seed() == plan.cells().get(cell).seed(plan.seed(), stored.number())
        && !spool.has(cell, stored.number());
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

  /** Says in what the replications taken may differ from those that would be computed now. */
  private void warn(Location folder, Consumer<String> warnings) {
    if (otherCode) {
      warnings.accept(
          folder
              + " has replications from another version of Drover or of a plug-in. They are"
              + " reused: if that change affects them, choose another --out");
    }
    if (!lacking.isEmpty()) {
      warnings.accept(
          "%s has replications from before the experiment gave %s. They are reused without: to have that in all, choose another --out"
              .formatted(folder, String.join(", ", lacking)));
    }
  }
}
