package dev.drover.campaign;

import dev.drover.campaign.internal.page.Pivot;
import dev.drover.campaign.internal.page.Presentation;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.study.internal.Words;
import java.util.List;

/**
 * A campaign's page while it is put together, from the top down.
 *
 * <pre>{@code
 * public void present(Results results, Report report) {
 *   report.title("Covering radii");
 *   report.chart("radius", "By size", "points", "radius").line("", results, "size", "radius");
 *   report.caption("Smaller is better.");
 *   report.means("Mean radius", results, "radius", "size");
 * }
 * }</pre>
 *
 * <p>All text stays text: none is read as markup. The runner adds the configuration, saves each
 * chart with its data, and prints the first table.
 */
public final class Report {
  static {
    Presentation.IN_REPORT.define(Report::new, report -> report.page);
  }

  private final Presentation page;

  private Report(Presentation page) {
    this.page = page;
  }

  /** Sets the title, which is the experiment's name otherwise. */
  public Report title(String text) {
    page.retitle(text);
    return this;
  }

  /** Names the source that the experiment repeats, such as a figure of a paper. */
  public Report cite(String source) {
    page.cite(source);
    return this;
  }

  /** Adds a heading. */
  public Report heading(String text) {
    return add(new Presentation.Prose(html -> html.heading(text)));
  }

  /** Adds a paragraph. */
  public Report paragraph(String text) {
    return add(new Presentation.Prose(html -> html.paragraph(text)));
  }

  /**
   * Adds an empty chart. Charts that follow one another stand side by side.
   *
   * @param name that of its {@code .svg} and {@code .csv} files; a repeated one gets a number
   */
  public Plot chart(String name, String title, String xLabel, String yLabel) {
    return new Plot(page.chart(name, title, xLabel, yLabel));
  }

  /** Puts a caption under the charts just added, and ends their figure. */
  public Report caption(String text) {
    page.caption(text);
    return this;
  }

  /** Adds a table of text, numbers and {@link Statistics}. */
  public Report table(String caption, List<String> header, List<? extends List<?>> rows) {
    return add(new Sheet(caption, List.copyOf(header), rows.stream().map(List::copyOf).toList()));
  }

  /**
   * Adds a table of a number's means and standard errors. It has a column for each value of the
   * parameter or label {@code across}, and a row for each combination of the others that vary.
   */
  public Report means(String caption, Results results, String column, String across) {
    return add(new Pivot(results.rows(), column, across).means(caption));
  }

  /**
   * Adds a table of paired differences with their 95% intervals, laid out as for {@link #means}:
   * each value of {@code across} minus the baseline, replication by replication.
   */
  public Report differences(
      String caption, Results results, String column, String across, Object baseline) {
    return add(
        new Pivot(results.rows(), column, across).differences(caption, Words.exact(baseline)));
  }

  /**
   * Adds a line to the table that sets our results beside those of the cited source. Lines that
   * follow one another share a table.
   *
   * @param printed what the source gives, as it gives it
   * @param ours text, a number or {@link Statistics}
   * @param remark whether they agree and, if not, why
   */
  public Report printed(String quantity, String printed, Object ours, String remark) {
    page.printed(List.of(quantity, printed, ours, remark));
    return this;
  }

  private Report add(Sheet sheet) {
    return add(new Presentation.Table(sheet));
  }

  private Report add(Presentation.Block block) {
    page.add(block);
    return this;
  }
}
