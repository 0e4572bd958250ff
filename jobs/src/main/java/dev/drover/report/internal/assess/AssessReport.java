package dev.drover.report.internal.assess;

import dev.drover.report.internal.Page;
import dev.drover.report.internal.result.Charts;
import dev.drover.study.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The page that {@code assess --report} writes, for a reviewer to sign: the answer and the
 * decision, then the evidence for each response, and last what it was made from.
 *
 * @param warnings every message of the job
 */
public record AssessReport(AssessOutput output, Provenance provenance, List<String> warnings) {
  private static final int MAX_INPUTS = 6;

  /** Takes whom to tell if the charts cannot be drawn. */
  public String html(Consumer<String> user) {
    return html(user, page -> {});
  }

  /** Does the same with a further part after the answer. */
  String html(Consumer<String> user, Consumer<Page> more) {
    List<ResponseOutput> responses = output.responses();
    Page page =
        Page.titled(
            "Model assessment: "
                + responses.stream()
                    .map(response -> response.columns().observed())
                    .collect(Collectors.joining(", ")));
    responses.forEach(response -> page.answer(response.answer()));
    output
        .decision()
        .ifPresentOrElse(
            decision ->
                page.decision(
                    Names.of(decision),
                    (responses.size() > 1
                            ? output.jointDecision().orElseThrow()
                            : responses.get(0).conclusions().get("Decision"))
                        + "."),
            () ->
                page.note(
                    "Nothing was required of the model, so there is no decision: see --require-q2 and --require-rmse."));
    output.shared().values().forEach(fact -> page.paragraph(fact + "."));
    warnings.forEach(page::warning);
    if (responses.size() > 1) {
      page.table(
          "Each response's root mean squared error (RMSE), in its own units, with its interval.",
          output.header(),
          output.rows());
    }
    more.accept(page);
    List<Page> figures = new ArrayList<>();
    Charts.draw(
        page,
        user,
        () ->
            figures.addAll(responses.stream().map(response -> evidence(response, true)).toList()));
    (figures.isEmpty()
            ? responses.stream().map(response -> evidence(response, false)).toList()
            : figures)
        .forEach(page::with);
    return page.with(provenance.page(output.found().space())).html();
  }

  private Page evidence(ResponseOutput response, boolean drawn) {
    Page page = Page.part();
    ResponseCharts charts = new ResponseCharts(response);
    Consumer<Consumer<Page>> draw =
        figure -> {
          if (drawn) {
            figure.accept(page);
          }
        };
    MeasuresOutput measures = response.measures();
    PlacesOutput places = response.places();
    Map<String, String> conclusions = response.conclusions();
    if (output.responses().size() == 1) {
      conclusions.remove("Decision");
    }
    conclusions.putAll(measures.facts(response.usesPredictions()));
    page.heading("The error of " + response.columns().observed())
        .facts(conclusions)
        .table(
            "Other measures, each with its %s%% interval, from %s."
                .formatted(
                    Gate.percent(response.gate().level()),
                    measures.isPosterior() ? "the posterior of the error" : "the test runs alone"),
            MeasuresOutput.HEADER,
            measures.rows());
    if (!measures.coverage().isEmpty()) {
      page.table(
          "The share of the test errors inside the model's own intervals, taken as normal.",
          MeasuresOutput.COVERAGE_HEADER,
          measures.coverageRows());
    }
    if (response.ranking().hasSeveral()) {
      page.table(
          response.ranking().caption(),
          RankingOutput.HEADER,
          response.ranking().rows(),
          (row, column) -> row == 0);
    }
    page.subheading("Where the error is").facts(places.facts());
    draw.accept(charts::addPlaces);
    if (!places.notable(MAX_INPUTS).isEmpty()) {
      page.table(
          "The categories, and the inputs along which the error rises most.",
          PlacesOutput.HEADER,
          PlacesOutput.rows(places.notable(MAX_INPUTS)));
    }
    page.subheading("Test errors")
        .table(
            "The worst test runs, by their rows below the header.",
            places.worstHeader(),
            places.worstRows());
    draw.accept(charts::addTestErrors);
    page.subheading("Estimates")
        .paragraph(response.recommendation())
        .table(
            Figures.ESTIMATES,
            Figures.HEADER,
            response.rows(),
            (row, column) ->
                response.rows().get(row).get(0).equals(Names.of(response.result().recommended())));
    // A validation shows how its interval has closed instead.
    if (response.gate().look().isEmpty()) {
      draw.accept(charts::addGrowth);
    }
    page.facts(response.facts());
    if (!response.result().isAdaptive()) {
      draw.accept(charts::addWeights);
    }
    return page;
  }
}
