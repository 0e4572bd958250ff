package dev.drover.report.internal.result;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.geometry.Box;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.points.Points;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.TextTable;
import dev.drover.study.internal.Criteria;
import dev.drover.study.internal.CriterionSettings;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.ScoreJob;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.InputSpace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The forms in which the scores of a design are written.
 *
 * @param columns the user's design, then those to compare it with
 * @param leftOut the criteria that were omitted for being slow
 */
public record ScoreOutput(
    InputSpace space,
    Points design,
    CriterionSettings used,
    List<ScoreColumn> columns,
    List<Criterion> leftOut)
    implements Output {

  private static final String SLOW =
      "above %s points it is slow: ask for it with --criteria".formatted(ScoreJob.MAX_TO_FACTORISE);

  public static ScoreOutput of(ScoreJob.Outcome found) {
    List<ScoreColumn> columns =
        found.designs().stream().map(each -> new ScoreColumn(each.name(), each.scores())).toList();
    return new ScoreOutput(found.space(), found.design(), found.used(), columns, found.leftOut());
  }

  @Override
  public String toText() {
    StringBuilder text = new StringBuilder(summary() + "\n\n" + TextTable.of(header(), rows()));
    text.append('\n');
    facts().forEach((term, value) -> text.append(term + ": " + value + ".\n"));
    caveats().forEach(caveat -> text.append(caveat).append('\n'));
    return text.toString();
  }

  @Override
  public Json toJson() {
    Json json = columns.get(0).values();
    Json notes = columns.get(0).notes();
    for (Criterion criterion : leftOut) {
      json.with(criterion.key(), OptionalDouble.empty());
      notes.with(criterion.key(), ScoreColumn.note("left-out", SLOW));
    }
    Json better = new Json();
    criteria().forEach(criterion -> better.with(criterion.key(), Names.of(criterion.better())));
    json.with("notes", notes).with("better", better);
    for (ScoreColumn rival : columns.subList(1, columns.size())) {
      json.with(rival.name(), rival.values().with("notes", rival.notes()));
    }
    return json.with("size", design.size())
        .with("inputs", space.names())
        .with("scales", space.scales())
        .with("kernel", Descriptions.kernel(used.kernel()))
        .with("parameters", Descriptions.parameters(used));
  }

  String summary() {

    return "%s in %s, beside a Sobol' and a random design of the same size."
        .formatted(Words.count(design.size(), "point"), Descriptions.inputs(space.names()));
  }

  List<String> header() {
    return Stream.concat(Stream.of("criterion", "better"), columns.stream().map(ScoreColumn::name))
        .toList();
  }

  List<List<String>> rows() {
    return criteria().stream()
        .map(
            criterion ->
                Stream.concat(
                        Stream.of(Names.of(criterion), Names.of(criterion.better())),
                        columns.stream().map(column -> column.cell(criterion)))
                    .toList())
        .toList();
  }

  /** Returns the settings on which the figures depend. */
  Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    Distribution distribution = space.distribution();
    facts.put(
        "Space",
        distribution.sample().isPresent()
            ? (space.sample().isPresent()
                    ? "the rows of the sample"
                    : "a large sample of the distribution")
                + ", with distances in scaled units"
            : Distributions.isUniform(distribution)
                ? "the unit cube, in which each input runs from its lower to its upper bound"
                : "the unit cube, in which each input is replaced by its probability");
    if (distribution.sample().isEmpty()
        && !Distributions.isUniform(distribution)
        && criteria().stream().anyMatch(Criteria::isOfKriging)) {
      facts.put(
          "Space of kriging",
          "the box of the inputs in scaled units, less %s%% of probability at each end without a bound"
              .formatted(Words.figure(100 * Box.TAIL)));
    }
    List<String> squared =
        criteria().stream()
            .filter(each -> each.key().matches("mmd2.*|.*Squared"))
            .map(Names::of)
            .toList();
    if (!squared.isEmpty()) {
      facts.put("Given as squares", String.join(", ", squared));
    }
    facts.putAll(Descriptions.facts(used));
    return facts;
  }

  /** Returns one sentence for each reason why some figures are not exact, or are missing. */
  List<String> caveats() {
    Map<String, List<String>> subjects = new LinkedHashMap<>();
    ScoreColumn own = columns.get(0);
    for (ScoreColumn column : columns) {
      for (Criterion criterion : criteria()) {
        boolean isOwn = column.name().equals(own.name());
        String subject = Names.of(criterion) + (isOwn ? "" : " (" + column.name() + ")");
        column
            .caveat(criterion)
            .filter(caveat -> isOwn || !own.caveat(criterion).orElse("").equals(caveat))
            .ifPresent(
                caveat -> subjects.computeIfAbsent(caveat, key -> new ArrayList<>()).add(subject));
      }
    }
    if (!leftOut.isEmpty()) {
      subjects.put("left out, as " + SLOW, leftOut.stream().map(Names::of).toList());
    }
    return subjects.entrySet().stream()
        .map(entry -> String.join(", ", entry.getValue()) + ": " + entry.getKey() + ".")
        .toList();
  }

  private List<Criterion> criteria() {
    return used.criteria();
  }
}
