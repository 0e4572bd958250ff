package dev.drover.report.internal.assess;

import dev.drover.assess.Decision;
import dev.drover.assess.internal.runs.Decisions;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.Text;
import dev.drover.report.internal.TextTable;
import dev.drover.report.internal.result.Descriptions;
import dev.drover.report.internal.result.Output;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Request;
import dev.drover.validate.internal.Look;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The forms in which {@code assess} writes its result for one or more responses. */
public final class AssessOutput implements Output {
  static final List<String> HEADER =
      List.of("response", "model", "RMSE", "from", "to", "Q²", "decision");

  private final AssessJob.Tested found;
  private final double level;
  private final List<ResponseOutput> responses;

  /** Works out all that is asked. */
  public AssessOutput(AssessJob.Tested found, Request request) {
    this(found, request, Optional.empty());
  }

  /** Does the same, and decides at the level of the last look of a validation. */
  AssessOutput(AssessJob.Tested found, Request request, Optional<Look> look) {
    this.found = found;
    this.level = request.level();
    this.responses =
        IntStream.range(0, found.outcome().responses().size())
            .parallel()
            .mapToObj(index -> ResponseOutput.of(found, request, look, index))
            .toList();
  }

  AssessJob.Tested found() {
    return found;
  }

  List<ResponseOutput> responses() {
    return responses;
  }

  /** Returns the decision on all responses together, if anything is required of them. */
  public Optional<Decision> decision() {
    return Decisions.ofAll(
        responses.stream().flatMap(response -> response.decision().stream()).toList());
  }

  /**
   * Returns the first response's weight of each row of the test table: its share of its run's, or
   * NaN if that failed.
   */
  public double[] weightsOfRows() {
    double[] weights = responses.get(0).result().weights().values();
    int[] runs = found.runs().test().runOfRow();
    int[] counts = new int[weights.length];
    Arrays.stream(runs).filter(run -> run >= 0).forEach(run -> counts[run]++);
    return Arrays.stream(runs)
        .mapToDouble(run -> run < 0 ? Double.NaN : weights[run] / counts[run])
        .toArray();
  }

  /** Returns the decision on several responses in words. */
  Optional<String> jointDecision() {
    return decision()
        .map(
            decision -> {
              String those =
                  responses.stream()
                      .filter(response -> response.decision().equals(Optional.of(decision)))
                      .map(response -> response.columns().observed())
                      .collect(Collectors.joining(", "));
              String why =
                  switch (decision) {
                    case PASS -> "met by ";
                    case FAIL -> "not met by ";
                    case UNDECIDED -> "still open for ";
                  };
              return "%s: what is required is %s%s. So that the %s responses together have the level %s%%, each is decided at %s%%"
                  .formatted(
                      Names.of(decision),
                      why,
                      those,
                      responses.size(),
                      Gate.percent(level),
                      Words.figure(100 * responses.get(0).gate().jointLevel()));
            });
  }

  /** Returns what holds for all responses, by topic. */
  Map<String, String> shared() {
    return found
        .outcome()
        .failures()
        .map(
            failures ->
                Map.of(
                    "Failures",
                    "%s of %s runs failed; %s"
                        .formatted(
                            failedRuns(),
                            failedRuns() + found.runs().train().size() + found.runs().test().size(),
                            Figures.failures(failures, found.space().reader(), level))))
        .orElse(Map.of());
  }

  private int failedRuns() {
    return found.runs().train().failed().size() + found.runs().test().failed().size();
  }

  List<String> header() {
    return HEADER.subList(0, HEADER.size() - (decision().isPresent() ? 0 : 1));
  }

  /** Returns a row under the {@link #header} for each response. */
  List<List<String>> rows() {
    return responses.stream()
        .map(
            response ->
                Stream.concat(
                        Stream.of(
                            response.columns().observed(),
                            response.columns().predicted(),
                            Figures.text(response.result().estimate().rmse(), Words::figure),
                            Figures.root(response.interval().iseLow()),
                            Figures.root(response.interval().iseHigh()),
                            Figures.text(response.result().estimate().q2(), Words::q2)),
                        response.decision().stream().map(Names::of))
                    .toList())
        .toList();
  }

  @Override
  public String toText() {
    return toText(Map.of());
  }

  /** Returns the text with some further facts near its top. */
  String toText(Map<String, String> more) {
    Map<String, String> shared = new LinkedHashMap<>(more);
    shared.putAll(shared());
    if (responses.size() == 1) {
      return responses.get(0).toText(shared);
    }
    Map<String, String> facts = new LinkedHashMap<>();
    jointDecision().ifPresent(decision -> facts.put("Decision", decision));
    facts.putAll(shared);
    return TextTable.of(header(), rows())
        + (facts.isEmpty() ? "" : "\n" + Figures.text(facts))
        + responses.stream()
            .map(
                response ->
                    "\n== %s ==\n\n%s"
                        .formatted(
                            Text.line(response.columns().observed()), response.toText(Map.of())))
            .collect(Collectors.joining());
  }

  @Override
  public Json toJson() {
    Json json =
        responses.size() == 1
            ? responses.get(0).toJson()
            : new Json()
                .with("outputs", responses.stream().map(ResponseOutput::toJson).toList())
                .with("inputs", found.space().names())
                .with("trainSize", found.runs().train().size())
                .with("testSize", found.runs().test().size())
                .with("warnings", found.warnings());
    decision().ifPresent(decision -> json.with("decision", Names.of(decision)));
    found
        .outcome()
        .failures()
        .ifPresent(
            failures ->
                json.with("failedShare", Descriptions.estimate(failures.share(level)))
                    .with("failedRuns", failedRuns()));
    return json;
  }
}
