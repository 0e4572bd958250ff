package dev.drover.campaign.internal.page;

import static java.util.stream.Collectors.joining;

import dev.drover.campaign.internal.plan.ConfigText;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.campaign.internal.results.Tables;
import dev.drover.campaign.internal.results.Tally;
import dev.drover.report.internal.Build;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.ChartException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The report of a finished campaign, and the files of its charts. */
public final class ReportPage {
  public static final String NAME = "report.html";

  private final ResultRows results;
  private final Plan plan;
  private final Consumer<String> warnings;
  private final Map<String, String> files = new LinkedHashMap<>();
  private final List<String> charts = new ArrayList<>();
  private final List<Sheet> tables = new ArrayList<>();
  private final Presentation presentation;
  private final String html;
  private String fault = "";

  /**
   * Has the experiment present its results. If it fails in that, the page says so.
   *
   * @param taken the names of files that no chart may replace
   */
  public ReportPage(ResultRows results, List<String> taken, Consumer<String> warnings) {
    this.results = results;
    this.plan = results.plan();
    this.warnings = warnings;
    this.presentation = new Presentation(plan.experiment().name(), taken);
    guard(
        () ->
            plan.experiment()
                .present(
                    ResultRows.IN_RESULTS.wrap(results),
                    Presentation.IN_REPORT.wrap(presentation)));
    Page body = Page.part();
    presentation.blocks().forEach(block -> guard(() -> add(body, block)));

    Page page = Page.titled(presentation.title());
    presentation.sources().forEach(source -> page.note("Source: " + source));
    caveats().forEach(page::warning);
    html =
        page.with(body)
            .heading("Configuration")
            .code(ConfigText.of(plan))
            .files(
                "Made by Drover %s from".formatted(Build.version()),
                List.of(Tables.SUMMARY, plan.format().file()))
            .html();
  }

  private void guard(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | AssertionError | LinkageError e) {
      if (fault.isEmpty()) {
        String own = plan.experiment().getClass().getName();
        fault =
            e
                + Stream.of(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith(own))
                    .findFirst()
                    .map(
                        frame ->
                            " (%s, line %s)".formatted(frame.getFileName(), frame.getLineNumber()))
                    .orElse("");
      }
    }
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    long failed = results.tallies().stream().mapToLong(Tally::failed).sum();
    if (failed > 0) {
      caveats.add(
          "%s of %s replications failed and are not in these figures. %s gives their seeds and causes."
              .formatted(
                  failed,
                  results.tallies().stream().mapToLong(Tally::count).sum(),
                  Tables.FAILURES));
    }
    if (results.cellsShortOfTarget() > 0) {
      String message =
          "%s of %s cells of %s did not reach target-error within %s replications"
              .formatted(
                  results.cellsShortOfTarget(),
                  plan.cells().size(),
                  plan.experiment().name(),
                  plan.replications());
      warnings.accept(message);
      caveats.add(message + ".");
    }
    if (!fault.isEmpty()) {
      caveats.add("This page is incomplete: " + fault);
    }
    return caveats;
  }

  private void add(Page page, Presentation.Block block) {
    if (block instanceof Presentation.Prose prose) {
      prose.writer().accept(page);
    } else if (block instanceof Presentation.Table table) {
      tables.add(table.sheet());
      page.table(table.sheet().caption(), table.sheet().header(), table.sheet().text());
    } else if (block instanceof Presentation.Figure figure) {
      add(page, figure);
    }
  }

  private void add(Page page, Presentation.Figure figure) {
    List<String> panels = new ArrayList<>();
    List<String> links = new ArrayList<>();
    try {
      for (Sketch sketch : figure.charts()) {
        Chart chart = sketch.chart();
        files.put(sketch.name() + ".csv", chart.csv());
        panels.add(chart.svg());
        files.put(sketch.name() + ".svg", panels.get(panels.size() - 1));
        charts.add(sketch.name());
        links.addAll(List.of(sketch.name() + ".svg", sketch.name() + ".csv"));
      }
    } catch (ChartException e) {
      warnings.accept("the report has no charts: " + e.getMessage());
      page.warning("A figure is missing here. " + e.getMessage());
      return;
    }
    Stream<String> explanations =
        figure.charts().stream().flatMap(sketch -> sketch.explanations().stream()).distinct();
    page.figure(
            panels,
            Stream.concat(Stream.of(figure.caption()), explanations).collect(joining(" ")).strip())
        .files("Files:", links);
  }

  public String html() {
    return html;
  }

  /** Returns the content of the charts' files, by their names. */
  public Map<String, String> files() {
    return files;
  }

  public List<Sheet> tables() {
    return tables;
  }

  public Digest digest() {
    return new Digest(
        presentation.title(),
        presentation.sources(),
        charts,
        charts.stream().findFirst().flatMap(name -> Optional.ofNullable(files.get(name + ".svg"))),
        tables.stream().findFirst(),
        fault);
  }
}
