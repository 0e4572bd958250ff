package dev.drover.campaign;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of an experiment's rows, as in {@code Layout.labels("design",
 * "size").values("radius")}.
 *
 * @param labels what tells the rows of a replication apart, and matches them between replications
 * @param values the numbers that {@code summary.csv} has statistics of, and that are compared
 * @param details further numbers, such as coordinates, which only the replications' table has
 */
public record Layout(List<String> labels, List<String> values, List<String> details)
    implements Serializable {
  /** Copies the lists. */
  public Layout {
    labels = List.copyOf(labels);
    values = List.copyOf(values);
    details = List.copyOf(details);
  }

  /** Returns a layout with these labels and no numbers yet. */
  public static Layout labels(String... names) {
    return new Layout(List.of(names), List.of(), List.of());
  }

  /** Returns this layout with the given values. */
  public Layout values(String... names) {
    return new Layout(labels, List.of(names), details);
  }

  /** Returns this layout with the given details. */
  public Layout details(String... names) {
    return new Layout(labels, values, List.of(names));
  }

  /** Returns the values and then the details. */
  public List<String> numbers() {
    return Stream.concat(values.stream(), details.stream()).toList();
  }
}
