package dev.drover.campaign.internal;

import dev.drover.report.internal.Chart;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A function from a cell's parameters and a seed to rows of numbers. The runner does the rest:
 * spreading the replications, storing and resuming them, the statistics and the report.
 */
public interface Experiment extends Serializable {
  /** Returns the cells, in the order of the results. All have the same parameter names. */
  List<Cell> cells();

  /** Returns the configuration keys that only choose the cells, and may differ on resuming. */
  Set<String> gridKeys();

  /** Returns the shape of the rows. */
  Layout layout();

  /** Runs one replication, and returns one row for each of the layout's labels. */
  double[][] run(Cell cell, long seed, Phases phases);

  /** Returns what to show of the results. */
  Presentation present(Summary summary);

  /** What the key {@code experiment} names. Kinds are found by {@link java.util.ServiceLoader}. */
  interface Kind {
    String name();

    /** Returns the experiment, after asking the settings for every key that it has. */
    Experiment configure(Settings settings);
  }

  /**
   * The rows of a replication.
   *
   * @param labelColumn what tells the rows apart, such as {@code estimator}
   * @param labels its value in each row
   * @param columns the names of the numbers
   * @param summarised the columns that get means, standard errors and quantiles
   */
  record Layout(
      String labelColumn, List<String> labels, List<String> columns, List<String> summarised) {}

  /**
   * The content of a report.
   *
   * @param charts the panels of the figure, by the name of their file without {@code .svg}
   * @param tables the first is also printed
   */
  record Presentation(
      String title,
      List<String> paragraphs,
      Map<String, Chart> charts,
      String caption,
      List<Grid> tables) {}

  /** A table of text. */
  record Grid(String caption, List<String> header, List<List<String>> rows) {}
}
