package dev.drover.campaign;

import dev.drover.campaign.internal.plan.Schema;
import java.util.List;

/**
 * The columns of an experiment's rows.
 *
 * <pre>{@code
 * Layout.labels("design", "size").values("radius").details("x1", "x2");
 * }</pre>
 *
 * <p>Labels tell the rows of a replication apart, and match them between replications. An
 * experiment with a single row needs none: {@code Layout.labels().values("error")}.
 *
 * <p>An experiment may gain values and details later. Folders from before still resume, and their
 * replications lack the new numbers.
 */
public final class Layout {
  static {
    Schema.IN_LAYOUT.define(Layout::new, layout -> layout.schema);
  }

  private final Schema schema;

  private Layout(Schema schema) {
    this.schema = schema;
  }

  /** Returns a layout with these labels and no numbers yet. */
  public static Layout labels(String... names) {
    return new Layout(new Schema(List.of(names), List.of(), List.of()));
  }

  /** Returns this layout with the numbers that {@code summary.csv} has statistics of. */
  public Layout values(String... names) {
    return new Layout(new Schema(schema.labels(), List.of(names), schema.details()));
  }

  /** Returns this layout with further numbers, which only the table of replications has. */
  public Layout details(String... names) {
    return new Layout(new Schema(schema.labels(), schema.values(), List.of(names)));
  }
}
