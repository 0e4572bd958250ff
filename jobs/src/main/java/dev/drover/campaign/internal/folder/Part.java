package dev.drover.campaign.internal.folder;

import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Plugins;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.report.internal.Build;
import dev.drover.spark.internal.BackEnd;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A file in {@code parts/}: finished replications, with all that a later release needs to read
 * them. The names of these components, and of theirs, are part of the stored format.
 *
 * @param parameters the names in the keys of the cells, in their order
 * @param labels the names of each row's labels
 * @param numbers the names of each row's numbers
 */
public record Part(
    Code code,
    List<String> parameters,
    List<String> labels,
    List<String> numbers,
    List<BackEnd> backEnds,
    List<Replication> replications)
    implements Serializable {
  /**
   * What computed the replications.
   *
   * @param drover its version
   * @param plugins the checksums of the jars, by their names
   */
  public record Code(String drover, Map<String, String> plugins) implements Serializable {
    /** Returns what computes them now. */
    public static Code current() {
      return new Code(Build.version(), Plugins.checksums());
    }
  }

  /** Returns a part for replications that are computed now, still without any. */
  public static Part empty(Plan plan) {
    return new Part(
        Code.current(),
        plan.parameters(),
        plan.schema().labels(),
        plan.schema().numbers(),
        List.of(),
        List.of());
  }

  /** Returns a part with these columns, and other content. */
  public Part with(List<BackEnd> computers, List<Replication> computed) {
    return new Part(code, parameters, labels, numbers, computers, computed);
  }

  /** Returns whether each row has the columns that this part names. */
  boolean isWhole() {
    return replications.stream()
        .flatMap(replication -> replication.rows().stream())
        .allMatch(
            row -> row.labels().size() == labels.size() && row.numbers().length == numbers.size());
  }
}
