package dev.drover.campaign.internal;

import dev.drover.report.internal.ChartException;
import dev.drover.report.internal.Page;
import dev.drover.table.internal.CsvOutput;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The tables and the report of a finished campaign. The tables hold no time and no host. */
public final class Results {
  public static final String REPORT = "report.html";
  public static final String SUMMARY = "summary.csv";
  public static final String FAILURES = "failures.csv";
  static final String REPLICATIONS = "replications.csv";

  private final Plan plan;
  private final Experiment.Layout layout;
  private final Map<String, Cell> cells = new LinkedHashMap<>();
  private final List<Replication> replications;
  private final Outcome outcome;

  /** Takes all replications, ordered by cell and number. */
  Results(Plan plan, List<Replication> replications, Outcome outcome) {
    this.plan = plan;
    this.layout = plan.experiment().layout();
    this.replications = replications;
    this.outcome = outcome;
    plan.experiment().cells().forEach(cell -> cells.put(cell.key(), cell));
  }

  void writeTo(CampaignFolder folder, Consumer<String> warnings) {
    folder.write(REPLICATIONS, this::writeReplications);
    folder.write(SUMMARY, this::writeSummary);
    if (outcome.failures().isEmpty()) {
      folder.delete(FAILURES);
    } else {
      folder.write(FAILURES, this::writeFailures);
    }
    writeReport(folder, warnings);
  }

  private void writeReplications(Writer out) {
    List<String> header = header("replication", "seed", layout.labelColumn());
    header.addAll(layout.columns());
    CsvOutput csv = CsvOutput.to(out, header);
    for (Replication replication : replications) {
      for (int label = 0; label < layout.labels().size(); label++) {
        identify(replication, csv).text(layout.labels().get(label));
        for (int column = 0; column < layout.columns().size(); column++) {
          csv.number(replication.failed() ? Double.NaN : replication.rows()[label][column]);
        }
        csv.endRow();
      }
    }
    csv.flush();
  }

  private void writeFailures(Writer out) {
    CsvOutput csv = CsvOutput.to(out, header("replication", "seed", "cause"));
    outcome.failures().forEach(failure -> identify(failure, csv).text(failure.failure()).endRow());
    csv.flush();
  }

  private CsvOutput identify(Replication replication, CsvOutput csv) {
    Objects.requireNonNull(cells.get(replication.cell())).values().forEach(csv::text);
    return csv.number(replication.number()).number(replication.seed());
  }

  private void writeSummary(Writer out) {
    List<String> header = header(layout.labelColumn(), "replications");
    layout.summarised().forEach(column -> header.addAll(List.of("mean_" + column, "se_" + column)));
    for (String column : layout.summarised()) {
      Statistics.QUANTILE_NAMES.forEach(quantile -> header.add(quantile + "_" + column));
    }
    header.add("failed");
    CsvOutput csv = CsvOutput.to(out, header);
    Summary summary = outcome.summary();
    for (Cell cell : cells.values()) {
      for (String label : layout.labels()) {
        List<Statistics> columns =
            layout.summarised().stream().map(column -> summary.get(cell, label, column)).toList();
        cell.values().forEach(csv::text);
        csv.text(label).number(summary.succeeded(cell));
        columns.forEach(column -> csv.number(column.mean()).number(column.standardError()));
        columns.forEach(column -> Arrays.stream(column.quantiles()).forEach(csv::number));
        csv.number(summary.failed(cell)).endRow();
      }
    }
    csv.flush();
  }

  private List<String> header(String... more) {
    List<String> header = new ArrayList<>(cells.values().iterator().next().names());
    header.addAll(List.of(more));
    return header;
  }

  private void writeReport(CampaignFolder folder, Consumer<String> warnings) {
    Experiment.Presentation presentation = plan.experiment().present(outcome.summary());
    Page page = Page.titled(presentation.title());
    if (!outcome.failures().isEmpty()) {
      page.warning(
          "%s of %s replications failed and are not in these figures. %s gives their seeds and causes."
              .formatted(outcome.failures().size(), replications.size(), FAILURES));
    }
    presentation.paragraphs().forEach(page::paragraph);
    try {
      Map<String, String> panels = new LinkedHashMap<>();
      presentation.charts().forEach((name, chart) -> panels.put(name, chart.svg()));
      panels.forEach((name, svg) -> folder.write(name + ".svg", out -> out.write(svg)));
      page.figure(List.copyOf(panels.values()), presentation.caption());
    } catch (ChartException e) {
      String message = "the report has no charts: " + e.getMessage();
      presentation.charts().keySet().forEach(name -> folder.delete(name + ".svg"));
      warnings.accept(message);
      page.warning(message);
    }
    presentation
        .tables()
        .forEach(table -> page.table(table.caption(), table.header(), table.rows()));
    page.heading("Configuration")
        .code(
            plan.configuration().entrySet().stream()
                .map(setting -> setting.getKey() + " = " + setting.getValue())
                .collect(Collectors.joining("\n")))
        .paragraph(
            "Made by Drover %s. Beside this page, %s adds medians and quantiles, and %s has every replication."
                .formatted(Build.version(), SUMMARY, REPLICATIONS));
    folder.write(REPORT, out -> out.write(page.html()));
  }
}
