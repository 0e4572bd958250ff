package dev.drover.campaign.internal.page;

import dev.drover.campaign.Report;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.internal.Wrapping;
import dev.drover.report.internal.Page;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** What an experiment has asked to be shown, in order. */
public final class Presentation {
  /** Defined by {@link Report}. */
  public static final Wrapping<Report, Presentation> IN_REPORT = new Wrapping<>(Report.class);

  private static final String BESIDE = "Our results beside the printed ones";
  private static final int LONGEST_NAME = 80;

  /** A part of the page. */
  public sealed interface Block {}

  /** Text, which writes itself. */
  public record Prose(Consumer<Page> writer) implements Block {}

  record Figure(List<Sketch> charts, String caption) implements Block {}

  /** A table. */
  public record Table(Sheet sheet) implements Block {}

  private final List<Block> blocks = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();

  /** Without their endings. A chart's files must not replace a table, or a file of the user's. */
  private final Set<String> names = new HashSet<>(Set.of("summary", "replications", "failures"));

  private String title;

  Presentation(String title, List<String> taken) {
    this.title = title;
    taken.forEach(
        file -> names.add(file.toLowerCase(Locale.ROOT).replaceFirst("\\.(csv|svg)$", "")));
  }

  public void retitle(String text) {
    title = text;
  }

  String title() {
    return title;
  }

  public void cite(String source) {
    sources.add(source);
  }

  List<String> sources() {
    return sources;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Adds an empty chart to the figure that is still open, or to a new one. */
  public Sketch chart(String name, String heading, String xLabel, String yLabel) {
    Sketch sketch = new Sketch(fileName(name), heading, xLabel, yLabel);
    add(new Figure(Lists.concat(takeOpenFigure(), List.of(sketch)), ""));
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

  /** Ends the open figure, if there is one. */
  public void caption(String text) {
    List<Sketch> charts = takeOpenFigure();
    if (!charts.isEmpty()) {
      add(new Figure(charts, text));
    }
  }

  private List<Sketch> takeOpenFigure() {
    if (last().orElse(null) instanceof Figure figure && figure.caption.isEmpty()) {
      blocks.remove(blocks.size() - 1);
      return figure.charts;
    }
    return List.of();
  }

  /** Adds a row to the table of printed values that the page ends with, or to a new one. */
  public void printed(List<?> row) {
    List<List<?>> rows = new ArrayList<>();
    if (last().orElse(null) instanceof Table table && table.sheet.caption().equals(BESIDE)) {
      blocks.remove(blocks.size() - 1);
      rows.addAll(table.sheet.rows());
    }
    rows.add(row);
    add(new Table(new Sheet(BESIDE, List.of("quantity", "printed", "ours", "remark"), rows)));
  }

  private Optional<Block> last() {
    return blocks.isEmpty() ? Optional.empty() : Optional.of(blocks.get(blocks.size() - 1));
  }

  public void add(Block block) {
    blocks.add(block);
  }
}
