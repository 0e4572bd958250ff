package dev.drover.campaign.internal.validate;

import dev.drover.report.internal.Json;
import dev.drover.report.internal.assess.ValidateOutput;
import dev.drover.report.internal.result.Output;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.Location;
import java.util.List;

/** How the command {@code validate} ends, unless with an error. */
public sealed interface Ending {
  /** With a result, which is in the folder too. */
  record Done(ValidateOutput output) implements Ending {}

  /**
   * With so many points in a file, whose results are wanted in another.
   *
   * @param columns those that the results must have
   */
  record Waiting(
      int points, Location next, Location results, List<String> columns, int runs, int failed)
      implements Ending, Output {
    @Override
    public String toText() {
      return "Run the %s in %s, put their %s into %s, and give the same command again. Write NaN for a run that fails.\n"
          .formatted(Words.count(points, "point"), next, String.join(", ", columns), results);
    }

    @Override
    public Json toJson() {
      return new Json()
          .with("stopped", "waiting")
          .with("waiting", points)
          .with("next", next.toString())
          .with("results", results.toString())
          .with("runs", runs)
          .with("failed", failed);
    }
  }
}
