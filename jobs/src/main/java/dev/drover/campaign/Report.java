package dev.drover.campaign;

import java.util.List;

/**
 * A campaign's page while it is put together, from the top down. All text stays text. The runner
 * adds the configuration, and prints the first table.
 */
public interface Report {
  /** Sets the title, which is the experiment's name otherwise. */
  Report title(String text);

  /** Names the source that the experiment repeats, such as a figure of a paper. */
  Report cite(String source);

  /** Adds a heading. */
  Report heading(String text);

  /** Adds a paragraph. */
  Report paragraph(String text);

  /**
   * Adds an empty chart. Charts that follow one another stand side by side.
   *
   * @param name that of its {@code .svg} and {@code .csv} files; a repeated one gets a number
   */
  Plot chart(String name, String title, String xLabel, String yLabel);

  /** Puts a caption under the charts just added, and ends their figure. */
  Report caption(String text);

  /** Adds a table of text, numbers and {@link Statistics}. */
  Report table(String caption, List<String> header, List<? extends List<?>> rows);

  /**
   * Adds a table of a number's means and standard errors. It has a column for each value of the
   * parameter or label {@code across}, and a row for each combination of the others that vary.
   */
  Report means(String caption, Results results, String column, String across);

  /**
   * Adds a table of paired differences with their 95% intervals, laid out as for {@link #means}:
   * each value of {@code across} minus the baseline, replication by replication.
   */
  Report differences(
      String caption, Results results, String column, String across, Object baseline);

  /**
   * Adds a line to the table that sets our results beside those of the cited source. Lines that
   * follow one another share a table.
   *
   * @param printed what the source gives, as it gives it
   * @param ours text, a number or {@link Statistics}
   * @param remark whether they agree and, if not, why
   */
  Report printed(String quantity, String printed, Object ours, String remark);
}
