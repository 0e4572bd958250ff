package dev.drover.report.internal.result;

import dev.drover.report.internal.Json;
import dev.drover.select.Selection;
import dev.drover.study.internal.DesignJob;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.Designer;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.runs.Request;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Table;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The forms in which {@code design} writes a selection. */
public record DesignOutput(DesignJob.Outcome found) implements Output.OfPoints {
  private static final List<String> DETAILS = List.of("row", "weight", "mmd2");

  /** Refuses inputs whose names {@link #writeWeights} needs for its own columns. */
  public static void requireFreeNames(List<String> names) {
    for (String name : names) {
      if (DETAILS.contains(name)) {
        throw new InputException(
            "--weights-out adds a column \"%s\", and an input has that name: rename it"
                .formatted(name));
      }
    }
  }

  @Override
  public void writePoints(Writer out) {
    Descriptions.writeCells(
        out,
        found.kept().map(Table::names).orElseGet(found.space()::names),
        Stream.of(found.kept().map(DesignOutput::cells).orElseGet(found::cells)));
  }

  private static List<List<String>> cells(Table table) {
    return IntStream.range(0, table.rowCount()).mapToObj(table::portable).toList();
  }

  public void writeWeights(Writer out) {
    List<String> header = new ArrayList<>(found.space().names());
    header.addAll(DETAILS);
    CsvOutput csv = CsvOutput.to(out, header);
    long[] rows = found.design().rows();
    double[] weights = selection().weights();
    double[] squaredMmd = selection().squaredMmd();
    for (int i = 0; i < rows.length; i++) {
      found.cells().get(i).forEach(csv::text);
      csv.number(rows[i]).number(weights[i]).number(squaredMmd[i]).endRow();
    }
    csv.flush();
  }

  @Override
  public Json toJson() {
    Json json =
        new Json()
            .with("inputs", found.space().names())
            .with("scales", found.space().scales())
            .with("points", Descriptions.points(found.space(), found.cells()))
            .with("rows", found.design().rows())
            .with("weights", selection().weights())
            .with("trainWeight", selection().trainWeight())
            .with("mmd2", selection().squaredMmd())
            .with("kernel", Descriptions.kernel(found.design().kernel()))
            .with("jitter", selection().jitter());
    found
        .kept()
        .ifPresent(table -> json.with("columns", table.names()).with("cells", cells(table)));
    found
        .failures()
        .ifPresent(
            failures ->
                json.with(
                    "failedShare", Descriptions.estimate(failures.share(Request.USUAL_LEVEL))));
    Designer.Kriged model = found.design().kriging();
    if (model != null) {
      json.with("fitted", model.sequence().isFitted())
          .with("nugget", model.sequence().nugget())
          .with("variances", model.variances());
    }
    return json;
  }

  private String describeKernel() {
    Designer.Kriged model = found.design().kriging();
    String text = Words.kernel(found.design().kernel());
    if (model == null) {
      return text;
    }
    double nugget = model.sequence().nugget();
    return text
        + (nugget > 0 ? ", nugget " + Words.figure(nugget) : "")
        + (model.sequence().isFitted() ? ", fitted to the responses" : "");
  }

  /** It shows which columns were taken for inputs. */
  @Override
  public String toText() {
    DesignMethod method = found.method();
    return "Picked %s points in %s (%s)%s"
        .formatted(
            selection().points().size(),
            Descriptions.inputs(found.space().names()),
            method.usesKernel() ? describeKernel() : Names.of(method.kind()),
            found
                .failures()
                .filter(failures -> failures.share(Request.USUAL_LEVEL).value() > 0)
                .map(
                    failures ->
                        ", away from the %s of the distribution where runs fail"
                            .formatted(Words.percent(failures.share(Request.USUAL_LEVEL).value())))
                .orElse(""));
  }

  private Selection selection() {
    return found.design().selection();
  }
}
