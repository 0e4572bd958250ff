package dev.drover.report.internal.assess;

import dev.drover.assess.Estimate;
import dev.drover.assess.Estimator;
import dev.drover.linalg.internal.Vectors;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.Text;
import dev.drover.report.internal.TextTable;
import dev.drover.report.internal.result.Descriptions;
import dev.drover.report.internal.result.Output;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Request;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The forms in which {@code assess} writes its result when there is no test set. */
public record LeaveOneOutOutput(AssessJob.LeftOut found) implements Output {
  private static final List<String> HEADER = Figures.HEADER.subList(0, 4);

  private Map<Estimator, Estimate> estimates() {
    Map<Estimator, Estimate> estimates =
        new EnumMap<>(Map.of(Estimator.PLAIN, found.result().plain()));
    found.result().weighted().ifPresent(estimate -> estimates.put(Estimator.WEIGHTED, estimate));
    return estimates;
  }

  private List<List<String>> rows() {
    return estimates().entrySet().stream()
        .map(entry -> Figures.cells(entry.getKey(), entry.getValue()))
        .toList();
  }

  private String recommendation() {
    return Figures.recommendation(found.result().recommended(), found.result().reason());
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Data",
        "%s training points in %s, each left out in turn; an interval needs test runs"
            .formatted(found.trainSize(), String.join(", ", found.space().names())));
    facts.put("Model", found.model());
    found
        .failures()
        .ifPresent(
            failures ->
                facts.put(
                    "Failures",
                    Figures.failures(failures, found.space().reader(), Request.USUAL_LEVEL)));
    if (found.result().weighted().isPresent()) {
      facts.put("Weights", "sum " + Words.figure(Vectors.sum(found.result().weights())));
    }
    return facts;
  }

  @Override
  public String toText() {
    return Text.line(answer())
        + "\n\n"
        + TextTable.of(HEADER, rows())
        + "\n"
        + recommendation()
        + "\n\n"
        + Figures.text(facts());
  }

  private String answer() {
    return Figures.answer(
        "By leave-one-out, the model",
        found.response(),
        found.result().estimate(),
        Optional.empty());
  }

  public String html(Provenance provenance) {
    Page page =
        Page.titled("Model assessment by leave-one-out")
            .answer(answer())
            .paragraph(recommendation());
    found.warnings().forEach(page::warning);
    return page.table(
            Figures.ESTIMATES,
            HEADER,
            rows(),
            (row, column) -> rows().get(row).get(0).equals(Names.of(found.result().recommended())))
        .facts(facts())
        .with(provenance.page(found.space()))
        .html();
  }

  @Override
  public Json toJson() {
    Json estimates = new Json();
    estimates()
        .forEach((name, estimate) -> estimates.with(Names.of(name), Figures.toJson(estimate)));
    Json json = Figures.toJson(found.result().estimate());
    found
        .failures()
        .ifPresent(
            failures ->
                json.with(
                    "failedShare", Descriptions.estimate(failures.share(Request.USUAL_LEVEL))));
    return json.with("estimates", estimates)
        .with("recommended", Names.of(found.result().recommended()))
        .with("reason", found.result().reason())
        .with("model", found.model())
        .with("inputs", found.space().names())
        .with("trainSize", found.trainSize())
        .with("testSize", 0)
        .with("weights", found.result().weights())
        .with("warnings", found.warnings());
  }
}
