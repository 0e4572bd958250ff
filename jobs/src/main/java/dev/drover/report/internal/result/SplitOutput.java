package dev.drover.report.internal.result;

import dev.drover.report.internal.Json;
import dev.drover.select.Rule;
import dev.drover.split.EnergyDistance;
import dev.drover.split.internal.SplitFigures;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.SplitColumns;
import dev.drover.study.internal.SplitColumns.Input;
import dev.drover.study.internal.SplitColumns.Kind;
import dev.drover.study.internal.SplitJob;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The forms in which {@code split} says what it did. */
public record SplitOutput(
    Enum<?> method,
    SplitColumns.Content content,
    List<Location> parts,
    SplitFigures split,
    EnergyDistance energy)
    implements Output {
  private static final int SHOWN_NAMES = 12;

  public SplitOutput(SplitJob.Outcome found) {
    this(found.method(), found.content(), found.parts(), found.figures(), found.figures().energy());
  }

  @Override
  public Json toJson() {
    return new Json()
        .with("size", split.rows())
        .with("trainSize", split.rows() - split.testRows())
        .with("testSize", split.testRows())
        .with("train", parts.get(0).toString())
        .with("test", parts.get(1).toString())
        .with("method", Names.of(method))
        .with("inputs", content.inputs().stream().map(SplitOutput::toJson).toList())
        .with("responses", content.responses())
        .with("groups", split.groups())
        .with("twins", split.twins())
        .with("randomTwins", split.randomTwins())
        .with("strata", split.strata())
        .with("cells", split.cells())
        .with("energyDistance", energy.value())
        .with("randomEnergyDistance", energy.random())
        .with("energyDistanceIsExact", energy.isExact())
        .with("energyDistanceStandardError", energy.standardError());
  }

  private static Json toJson(Input input) {
    return new Json()
        .with("name", input.name())
        .with("kind", Names.of(input.kind()))
        .with("missing", input.missing());
  }

  @Override
  public String toText() {
    List<String> lines = new ArrayList<>();
    lines.add(
        line(
            "Training set",
            Words.count(split.rows() - split.testRows(), "row") + " in " + parts.get(0)));
    lines.add(line("Test set", Words.count(split.testRows(), "row") + " in " + parts.get(1)));
    lines.add(
        line(
            "Method",
            Names.of(method)
                + (content.isGrouped() ? ", " + split.groups() + " groups" : "")
                + (split.strata() > 1 ? ", " + split.strata() + " strata" : "")
                + (split.cells() > 1 ? ", " + split.cells() + " cells" : "")));
    if (!content.responses().isEmpty()) {
      lines.add(line("Responses, left out", String.join(", ", content.responses())));
    }
    lines.add(names("Numeric inputs", input -> input.kind() == Kind.NUMERIC));
    lines.add(names("Categorical inputs", input -> input.kind() == Kind.CATEGORICAL));
    lines.add(names("With missing values", input -> input.missing() > 0));
    lines.add(names("Constants and ids", input -> input.kind() == Kind.UNUSED));
    if (split.randomTwins() > 0) {
      lines.add(
          line(
              "Twins",
              "%s with the inputs of a training row; at random, %s on average"
                  .formatted(
                      Words.count(split.twins(), "test row"), Words.figure(split.randomTwins()))));
    }
    String error = " (estimated, standard error " + Words.figure(energy.standardError()) + ")";
    lines.add(
        line("Energy distance", Words.figure(energy.value()) + (energy.isExact() ? "" : error)));
    lines.add(
        line(
            "Of a random split",
            Words.figure(energy.random())
                + " on average"
                + (energy.isExact() ? "" : " (estimated)")));
    if (method instanceof Rule) {
      lines.add(
          "A rule picks its rows, and a model's error on them is not that on new ones. To test a model,\nname its response with --observed, or give --method balanced.\n");
    }
    return String.join("", lines);
  }

  /** Returns a line that lists some inputs, or nothing if there are none. */
  private String names(String label, Predicate<Input> wanted) {
    List<String> names = content.inputs().stream().filter(wanted).map(Input::name).toList();
    String shown = names.stream().limit(SHOWN_NAMES).collect(Collectors.joining(", "));
    int more = names.size() - SHOWN_NAMES;
    return names.isEmpty() ? "" : line(label, more > 0 ? shown + " and " + more + " more" : shown);
  }

  private static String line(String label, String text) {
    return "%-21s%s\n".formatted(label, text.replaceAll("\\p{Cc}", "?"));
  }
}
