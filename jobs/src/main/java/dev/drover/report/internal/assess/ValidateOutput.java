package dev.drover.report.internal.assess;

import dev.drover.assess.Decision;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.result.Charts;
import dev.drover.report.internal.result.Output;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Request;
import dev.drover.validate.internal.Look;
import dev.drover.validate.internal.Loop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The forms in which {@code validate} writes its result: that of {@code assess}, and how it came
 * about.
 */
public final class ValidateOutput implements Output {
  private final AssessOutput assessment;
  private final Loop.Outcome outcome;
  private final RunTable table;
  private final Loop.Settings settings;

  /** Takes a validation that has had at least one look. */
  public ValidateOutput(
      AssessJob.Tested found,
      Request request,
      Loop.Outcome outcome,
      RunTable table,
      Loop.Settings settings) {
    this.outcome = outcome;
    this.table = table;
    this.settings = settings;
    this.assessment = new AssessOutput(found, request, Optional.of(outcome.last()));
  }

  public Optional<Decision> decision() {
    return assessment.decision();
  }

  /** Returns a look in a line, for somebody who follows the progress. */
  public static String line(Look look, List<String> responses) {
    return "%s, %s failed: %s%s"
        .formatted(
            Words.count(look.runs(), "run"),
            look.failed(),
            IntStream.range(0, responses.size())
                .mapToObj(
                    k ->
                        (responses.size() > 1 ? responses.get(k) + " has " : "")
                            + "RMSE %s (%s to %s)"
                                .formatted(
                                    Figures.root(look.estimates().get(k).ise()),
                                    Figures.root(look.intervals().get(k).iseLow()),
                                    Figures.root(look.intervals().get(k).iseHigh())))
                .collect(Collectors.joining(", ")),
            look.decision().map(decision -> ", " + Names.of(decision)).orElse(""));
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    Look last = outcome.last();
    facts.put(
        "Runs",
        "%s %s%s; it stopped because %s"
            .formatted(
                last.runs(),
                settings.adaptive() ? "picked adaptively" : "picked by herding",
                last.failed() > 0 ? ", of which " + last.failed() + " failed" : "",
                switch (outcome.stop()) {
                  case DECIDED -> "that decides";
                  case WIDTH -> "the interval is as narrow as was wanted";
                  case BUDGET -> "the budget is spent, and a larger --budget goes on from here";
                  case CANDIDATES, FAILURES, WAITING ->
                      "no point is left that is new and unlikely to fail";
                }));
    if (decision().isPresent() && last.decisionLevel() > settings.level()) {
      facts.put(
          "Looks",
          "the decision is by the interval at %s, so that the looks after all batches of the budget together keep the level %s%%"
              .formatted(Words.percent(last.decisionLevel()), Gate.percent(settings.level())));
    }
    return facts;
  }

  @Override
  public String toText() {
    return assessment.toText(facts());
  }

  @Override
  public Json toJson() {
    return assessment
        .toJson()
        .with("runs", outcome.last().runs())
        .with("failed", outcome.last().failed())
        .with("stopped", Names.of(outcome.stop()))
        .with("history", outcome.history().stream().map(this::toJson).toList())
        .with(
            "failures",
            table.failed().stream()
                .map(
                    run -> new Json().with("run", run + 1).with("cause", table.failures().get(run)))
                .toList());
  }

  private Json toJson(Look look) {
    List<Json> outputs =
        IntStream.range(0, look.estimates().size())
            .mapToObj(
                k ->
                    Figures.toJson(look.estimates().get(k))
                        .with("name", assessment.responses().get(k).columns().observed())
                        .with("interval", Gate.toJson(look.intervals().get(k))))
            .toList();
    Json json =
        (outputs.size() == 1 ? outputs.get(0) : new Json().with("outputs", outputs))
            .with("runs", look.runs())
            .with("failed", look.failed());
    look.decision()
        .ifPresent(
            decision ->
                json.with("decision", Names.of(decision))
                    .with("decisionLevel", look.decisionLevel()));
    return json;
  }

  /** Returns the report, and tells the user if its charts cannot be drawn. */
  public String html(Provenance provenance, List<String> warnings, Consumer<String> user) {
    return new AssessReport(assessment, provenance, warnings)
        .html(
            user,
            page -> {
              page.heading("The runs").facts(facts());
              Charts.draw(page, user, () -> new ValidationCharts(assessment, outcome).addTo(page));
              page.table(
                  "What was known after each batch.",
                  List.of("runs", "failed", "response", "RMSE", "from", "to", "Q²", "decision"),
                  looks());
              if (!table.failed().isEmpty()) {
                List<String> inputs = table.pool().header();
                page.table(
                    "The runs that failed.",
                    Stream.concat(Stream.of("run", "cause"), inputs.stream()).toList(),
                    table.failed().stream()
                        .map(
                            run ->
                                Stream.concat(
                                        Stream.of(
                                            String.valueOf(run + 1), table.failures().get(run)),
                                        table.cells().get(run).stream().map(ValidateOutput::brief))
                                    .toList())
                        .toList());
              }
            });
  }

  private static String brief(String cell) {
    return cell.contains(".") && !Double.isNaN(Words.number(cell))
        ? Words.brief(Words.number(cell))
        : cell;
  }

  private List<List<String>> looks() {
    return outcome.history().stream()
        .flatMap(
            look ->
                IntStream.range(0, look.estimates().size())
                    .mapToObj(
                        k ->
                            List.of(
                                String.valueOf(look.runs()),
                                String.valueOf(look.failed()),
                                assessment.responses().get(k).columns().observed(),
                                Figures.root(look.estimates().get(k).ise()),
                                Figures.root(look.intervals().get(k).iseLow()),
                                Figures.root(look.intervals().get(k).iseHigh()),
                                Figures.text(look.estimates().get(k).q2(), Words::q2),
                                look.decision().map(Names::of).orElse("none asked"))))
        .toList();
  }
}
