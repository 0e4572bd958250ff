package dev.drover.campaign.internal.plan;

import dev.drover.campaign.Layout;
import dev.drover.internal.Wrapping;
import java.io.Serializable;
import java.util.List;

/** The columns of an experiment's rows, by kind, as its {@link Layout} declares them. */
public record Schema(List<String> labels, List<String> values, List<String> details)
    implements Serializable {
  /** Defined by {@link Layout}. */
  public static final Wrapping<Layout, Schema> IN_LAYOUT = new Wrapping<>(Layout.class);

  /** The columns that the runner adds to the tables. */
  static final List<String> RESERVED =
      List.of("replication", "seed", "replications", "failed", "cause");

  /** Returns the values and then the details. */
  public List<String> numbers() {
    return Lists.concat(values, details);
  }
}
