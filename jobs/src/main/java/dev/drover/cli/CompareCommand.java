package dev.drover.cli;

import dev.drover.campaign.internal.diff.Diff;
import dev.drover.campaign.internal.diff.Diff.Pair;
import dev.drover.campaign.internal.diff.Mean;
import dev.drover.cli.internal.FormatOption;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.TextTable;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code compare} command. */
@Command(
    name = "compare",
    description =
        "Lists the cells in which two runs of a campaign or a suite differ beyond Monte Carlo error,"
            + " and exits with 1 if there are any.",
    footer = {"%nExample:", "  drover compare runs/2026-01-30 runs/2026-01-31"})
final class CompareCommand implements Callable<Integer> {
  @ParentCommand Drover drover;

  @Parameters(index = "0", paramLabel = "DIR", description = "The folder of the first run.")
  Location first;

  @Parameters(index = "1", paramLabel = "DIR", description = "That of the second.")
  Location second;

  @Option(
      names = "--significance",
      paramLabel = "P",
      description = "The chance of any false alarm, over all cells together. Default: 0.01.")
  double significance = 0.01;

  @Mixin FormatOption format;

  @Override
  public Integer call() {
    boolean json = format.isJson();
    if (!(significance > 0 && significance < 1)) {
      throw new InputException("--significance must be between 0 and 1, not " + significance);
    }
    Diff diff = Diff.of(first, second);
    List<Pair> differing = diff.differing(significance);
    drover.out().print(json ? json(diff, differing) : text(diff, differing));

    return differing.isEmpty() ? 0 : Failures.OTHER;
  }

  private String text(Diff diff, List<Pair> differing) {
    StringBuilder text = new StringBuilder();
    diff.notes().forEach(note -> text.append(note.replaceAll("\\p{Cc}", " ")).append('\n'));
    text.append(
        "%s of %s differ%s beyond Monte Carlo error, at a chance of %s of any false alarm.\n"
            .formatted(
                differing.isEmpty() ? "None" : differing.size(),
                Words.count(diff.compared(), "mean"),
                differing.size() > 1 ? "" : "s",
                significance));
    if (!differing.isEmpty()) {
      text.append('\n')
          .append(
              TextTable.of(
                  List.of("cell", "value", "first", "second", "p"),
                  differing.stream().map(CompareCommand::row).toList()));
    }
    return text.toString();
  }

  private static List<String> row(Pair pair) {
    return List.of(
        (pair.campaign().isEmpty() ? "" : pair.campaign() + ": ") + pair.place(),
        pair.value(),
        pair.first().toString(),
        pair.second().toString(),
        pair.p() == 0 ? "0" : String.format(Locale.ROOT, "%.0e", pair.p()));
  }

  private String json(Diff diff, List<Pair> differing) {
    return new Json()
        .with("significance", significance)
        .with("compared", diff.compared())
        .with("differences", differing.stream().map(CompareCommand::json).toList())
        .with("notes", diff.notes())
        .toString();
  }

  private static Json json(Pair pair) {
    return new Json()
        .with("campaign", pair.campaign())
        .with("cell", pair.where())
        .with("value", pair.value())
        .with("first", json(pair.first()))
        .with("second", json(pair.second()))
        .with("p", pair.p());
  }

  private static Json json(Mean mean) {
    return new Json()
        .with("mean", mean.value())
        .with("standardError", mean.standardError())
        .with("count", mean.count());
  }
}
