package dev.drover.report.internal.assess;

import dev.drover.assess.ErrorMeasures;
import dev.drover.linalg.internal.Vectors;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.Input;
import dev.drover.study.internal.runs.Breakdown;
import dev.drover.study.internal.runs.Breakdown.ByInput;
import dev.drover.study.internal.runs.Breakdown.Group;
import dev.drover.study.internal.runs.Steps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where one response's error is: by input, along the curves, and at the worst test runs.
 *
 * @param along the error at each of the steps, if there are any
 * @param ise that of the whole
 */
record PlacesOutput(
    Breakdown breakdown,
    List<String> inputs,
    Optional<Steps> steps,
    List<ErrorMeasures.Part> along,
    double ise) {
  static final List<String> HEADER =
      List.of("input", "where", "share", "test runs", "RMSE", "from", "to", "Q² there");

  /** An input matters from this share of the variance on. */
  private static final double MATTERS = 0.01;

  /** A group is named if its mean squared error is so many times that of the whole. */
  private static final double NOTABLY = 1.2;

  private static final int MAX_NAMED = 8;

  /**
   * Returns the inputs whose error is shown: the categories, and then those along which it rises
   * most.
   */
  List<ByInput> notable(int most) {
    return breakdown.inputs().stream()
        .filter(input -> input.groups().size() > 1)
        .sorted(
            Comparator.comparing((ByInput input) -> !(input.input() instanceof Input.Category))
                .thenComparing(input -> -worstIse(input)))
        .limit(most)
        .toList();
  }

  private static double worstIse(ByInput input) {
    return input.worst().map(group -> group.part().estimate().ise()).orElse(0.0);
  }

  /** Returns a row under the {@link #HEADER} for each group of some inputs. */
  static List<List<String>> rows(List<ByInput> shown) {
    return shown.stream()
        .flatMap(
            input ->
                input.groups().stream()
                    .map(
                        group -> {
                          ErrorMeasures.Part part = group.part();
                          return List.of(
                              input.input().name(),
                              group.label(),
                              Words.percent(part.share()),
                              String.valueOf(part.testRuns()),
                              Figures.root(part.estimate().ise()),
                              Figures.root(part.interval().iseLow()),
                              Figures.root(part.interval().iseHigh()),
                              Figures.text(part.estimate().q2(), Words::q2));
                        }))
        .toList();
  }

  /** Returns those for the categories alone. */
  List<List<String>> categoryRows() {
    return rows(
        notable(MAX_NAMED).stream()
            .filter(input -> input.input() instanceof Input.Category)
            .toList());
  }

  /** Returns the inputs that the response depends on, from the most important. */
  List<ByInput> important() {
    return breakdown.inputs().stream()
        .filter(input -> input.importance().orElse(0) >= MATTERS)
        .sorted(Comparator.comparingDouble(input -> -input.importance().orElse(0)))
        .toList();
  }

  /** Returns the findings as sentences, by topic. */
  Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    notable(Integer.MAX_VALUE).stream()
        .filter(input -> worstIse(input) > NOTABLY * ise)
        .max(Comparator.comparingDouble(PlacesOutput::worstIse))
        .ifPresent(
            input -> {
              Group group = input.worst().orElseThrow();
              facts.put(
                  "Where",
                  "the error seems largest where %s is %s, with an RMSE of %s on %s of the distribution"
                      .formatted(
                          input.input().name(),
                          input.input() instanceof Input.Category
                              ? group.label()
                              : group
                                  .label()
                                  .replaceFirst("^from ", "at least ")
                                  .replace(", below", " and below"),
                          Figures.root(group.part().estimate().ise()),
                          Words.percent(group.part().share())));
            });
    steps.ifPresent(
        all -> {
          double[] squares = along.stream().mapToDouble(part -> part.estimate().ise()).toArray();
          IntFunction<String> at =
              step ->
                  "%s at %s %s"
                      .formatted(
                          Figures.root(squares[step]),
                          all.column(),
                          Words.figure(all.values()[step]));
          facts.put(
              "Along",
              "the RMSE goes from %s up to %s"
                  .formatted(at.apply(Vectors.argMin(squares)), at.apply(Vectors.argMax(squares))));
        });
    List<ByInput> important = important();
    if (!important.isEmpty() && inputs.size() > 1) {
      int rest = inputs.size() - Math.min(MAX_NAMED, important.size());
      facts.put(
          "Inputs",
          important.stream()
              .limit(MAX_NAMED)
              .map(
                  input ->
                      "%s %s"
                          .formatted(
                              input.input().name(),
                              Words.percent(input.importance().orElseThrow())))
              .collect(
                  Collectors.joining(
                      ", ",
                      "each has a part in this share of the variance: ",
                      rest == 0
                          ? ""
                          : "; %s a smaller one"
                              .formatted(
                                  rest == 1
                                      ? "the other input has"
                                      : "the other " + rest + " have"))));
    }
    return facts;
  }

  List<String> worstHeader() {
    Stream<String> own =
        steps
            .map(all -> Stream.of("row", "RMSE", "worst " + all.column()))
            .orElseGet(() -> Stream.of("row", "error"));
    return Stream.of(
            own,
            Stream.of("observed", "predicted"),
            Arrays.stream(shownInputs()).mapToObj(inputs::get))
        .flatMap(names -> names)
        .toList();
  }

  List<List<String>> worstRows() {
    return breakdown.worst().stream()
        .map(
            run ->
                Stream.of(
                        Stream.of(String.valueOf(run.row()), Words.figure(run.error())),
                        steps.stream().map(all -> Words.figure(all.values()[run.step()])),
                        Stream.of(Words.brief(run.observed()), Words.brief(run.predicted())),
                        Arrays.stream(shownInputs()).mapToObj(run.inputs()::get))
                    .flatMap(cells -> cells)
                    .toList())
        .toList();
  }

  /** Of many inputs, a table has room for those that matter most. */
  private int[] shownInputs() {
    return inputs.size() <= MAX_NAMED
        ? IntStream.range(0, inputs.size()).toArray()
        : important().stream()
            .limit(MAX_NAMED)
            .mapToInt(input -> inputs.indexOf(input.input().name()))
            .sorted()
            .toArray();
  }

  void addTo(Json json) {
    steps.ifPresent(
        all ->
            json.with("alongColumn", all.column())
                .with(
                    "along",
                    IntStream.range(0, along.size())
                        .mapToObj(
                            step ->
                                toJson(
                                    new Json().with("value", all.values()[step]), along.get(step)))
                        .toList()));
    json.with(
            "byInput",
            breakdown.inputs().stream()
                .map(
                    input ->
                        new Json()
                            .with("name", input.input().name())
                            .with("importance", input.importance())
                            .with(
                                "groups",
                                input.groups().stream()
                                    .map(
                                        group ->
                                            toJson(
                                                new Json()
                                                    .with("label", group.label())
                                                    .with("share", group.part().share())
                                                    .with("testRuns", group.part().testRuns()),
                                                group.part()))
                                    .toList()))
                .toList())
        .with("activeInputs", important().stream().map(input -> input.input().name()).toList())
        .with(
            "worstRuns",
            breakdown.worst().stream()
                .map(
                    run ->
                        new Json()
                            .with("row", run.row())
                            .with("error", run.error())
                            .with("observed", run.observed())
                            .with("predicted", run.predicted()))
                .toList());
  }

  private static Json toJson(Json json, ErrorMeasures.Part part) {
    return json.with("ise", part.estimate().ise())
        .with("rmse", part.estimate().rmse())
        .with("q2", part.estimate().q2())
        .with("interval", Gate.toJson(part.interval()));
  }
}
