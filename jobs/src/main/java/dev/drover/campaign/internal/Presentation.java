package dev.drover.campaign.internal;

import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.report.internal.Page;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What an experiment has asked to be shown, in order. */
final class Presentation implements Report {
  private static final String BESIDE = "Our results beside the printed ones";
  private static final int LONGEST_NAME = 80;

  /** A part of the page. */
  sealed interface Block {}

  record Prose(Consumer<Page> writer) implements Block {}

  record Figure(List<Sketch> charts, String caption) implements Block {}

  record Table(Sheet sheet) implements Block {}

  private final List<Block> blocks = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();

  /** A chart's data must not take the name of a table. */
  private final Set<String> names = new HashSet<>(Set.of("summary", "replications", "failures"));

  private String title;

  Presentation(String title) {
    this.title = title;
  }

  @Override
  public Report title(String text) {
    title = text;
    return this;
  }

  String title() {
    return title;
  }

  @Override
  public Report cite(String source) {
    sources.add(source);
    return this;
  }

  List<String> sources() {
    return sources;
  }

  List<Block> blocks() {
    return blocks;
  }

  @Override
  public Report heading(String text) {
    return add(new Prose(page -> page.heading(text)));
  }

  @Override
  public Report paragraph(String text) {
    return add(new Prose(page -> page.paragraph(text)));
  }

  @Override
  public Plot chart(String name, String heading, String xLabel, String yLabel) {
    Sketch sketch = new Sketch(fileName(name), heading, xLabel, yLabel);
    add(new Figure(Tables.join(takeOpenFigure(), List.of(sketch)), ""));
    return sketch;
  }

  private String fileName(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    plain = plain.substring(0, Math.min(plain.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
    String base = plain.isEmpty() ? "chart" : plain;
    String unique = base;
    for (int number = 2; !names.add(unique); number++) {
      unique = base + "-" + number;
    }
    return unique;
  }

  @Override
  public Report caption(String text) {
    List<Sketch> charts = takeOpenFigure();
    return charts.isEmpty() ? this : add(new Figure(charts, text));
  }

  private List<Sketch> takeOpenFigure() {
    if (last().orElse(null) instanceof Figure figure && figure.caption.isEmpty()) {
      blocks.remove(blocks.size() - 1);
      return figure.charts;
    }
    return List.of();
  }

  @Override
  public Report table(String caption, List<String> header, List<? extends List<?>> rows) {
    return add(
        new Table(
            new Sheet(caption, List.copyOf(header), rows.stream().map(List::copyOf).toList())));
  }

  @Override
  public Report means(String caption, Results results, String column, String across) {
    return add(new Table(new Pivot(Selection.of(results), column, across).means(caption)));
  }

  @Override
  public Report differences(
      String caption, Results results, String column, String across, Object baseline) {
    Pivot pivot = new Pivot(Selection.of(results), column, across);
    return add(new Table(pivot.differences(caption, Words.exact(baseline))));
  }

  @Override
  public Report printed(String quantity, String printed, Object ours, String remark) {
    List<List<?>> rows = new ArrayList<>();
    if (last().orElse(null) instanceof Table table && table.sheet.caption().equals(BESIDE)) {
      blocks.remove(blocks.size() - 1);
      rows.addAll(table.sheet.rows());
    }
    rows.add(List.of(quantity, printed, ours, remark));
    return table(BESIDE, List.of("quantity", "printed", "ours", "remark"), rows);
  }

  private Optional<Block> last() {
    return blocks.isEmpty() ? Optional.empty() : Optional.of(blocks.get(blocks.size() - 1));
  }

  private Report add(Block block) {
    blocks.add(block);
    return this;
  }
}
