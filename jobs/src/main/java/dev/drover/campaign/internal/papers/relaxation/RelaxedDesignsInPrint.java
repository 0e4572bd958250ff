package dev.drover.campaign.internal.papers.relaxation;

import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.DIMENSION;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.ERRORS;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.LENGTH_SCALE;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.LEVELS;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.MEAN;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.NODES;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.RUNS;
import static dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.TRUNCATION;
import static java.util.stream.Collectors.joining;

import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.Mean;
import dev.drover.campaign.internal.papers.relaxation.RelaxedDesigns.Nodes;
import dev.drover.relaxation.LinearModel.Errors;
import java.util.List;
import java.util.stream.Stream;

/** The numbers that Section 7 of Gauthier and Pronzato (2017) prints, each with its setting. */
final class RelaxedDesignsInPrint {
  private static final String STOPPING = "It depends on the solver, and on where that stops.";
  private static final String SPLIT =
      "The truncation splits a double eigenvalue, and the paper does not say how.";
  private static final String ORDER =
      "A descent's end depends on the order of its moves, which the paper does not give.";
  private static final String BEST = "It depends on the best design, which only a search can give.";

  private record Space(int dimension, Nodes nodes, int levels, double lengthScale, Mean mean) {}

  private record Model(int truncation, double alpha, Errors errors) {}

  /**
   * A printed number.
   *
   * @param size that of the design, or 0 for a number of the measure
   * @param cause why ours may differ
   */
  private record Value(String quantity, String column, int size, String printed, String cause) {}

  private record Example(String figure, Space space, Model model, List<Value> values) {}

  private static final Space SQUARE = square(Nodes.GRID, Mean.KNOWN);

  private static final List<Example> EXAMPLES =
      List.of(
          example(
              "Figure 1",
              SQUARE,
              7,
              7,
              kept("0.4484"),
              support("11", SPLIT),
              mass(7, "97.71", SPLIT),
              extracted(7, "99.84", SPLIT),
              descended(7, "100.00")),
          new Example(
              "Figure 1",
              SQUARE,
              new Model(7, 7, Errors.HOMOSCEDASTIC),
              List.of(
                  support("15", SPLIT),
                  mass(7, "79.39", SPLIT),
                  extracted(7, "99.59", SPLIT),
                  descended(7, "100.00"))),
          example("Figure 2", SQUARE, 15, 0.001, support("1", STOPPING)),
          example(
              "Figure 2", SQUARE, 15, 1, support("13", STOPPING), extracted(13, "100.00", BEST)),
          example(
              "Figure 2",
              SQUARE,
              15,
              15,
              support("29", STOPPING),
              mass(21, "96.75", STOPPING),
              extracted(21, "96.47", "The printed figure is that of the design for α = 100."),
              descended(21, "99.62")),
          example("Figure 2", SQUARE, 15, 100, support("37", STOPPING), descended(21, "99.62")),
          example(
              "Figures 3 and 4",
              SQUARE,
              22,
              22,
              kept("0.7648"),
              support("52", STOPPING),
              mass(24, "78.96", STOPPING + " At the exact optimum it is 78.82."),
              suggested("24"),
              new Value("ψ − ψ₀ with 24 points", "rise", 24, "0.000515", STOPPING),
              new Value(
                  "ψ − ψ₀ with 23 points, misprinted as 25", "next_rise", 24, "0.00711", STOPPING),
              extracted(24, "99.37", BEST),
              descended(24, "100.00")),
          example("Figures 3 and 4", SQUARE, 100, 22, kept("0.9711"), support("280", SPLIT)),
          example(
              "Figure 5 and Table 1",
              square(Nodes.HALTON, Mean.KNOWN),
              22,
              22,
              support("48", STOPPING),
              suggested("25"),
              extracted(22, "97.38", BEST),
              extracted(
                  23,
                  "98.14",
                  BEST + " The printed figure implies one 0.06% worse than the best known."),
              extracted(24, "97.55", BEST),
              extracted(25, "97.15", BEST),
              descended(22, "99.94"),
              descended(23, "100.00"),
              descended(24, "100.00"),
              descended(25, "99.44")),
          example(
              "Figure 6",
              new Space(4, Nodes.GRID, 9, 0.35, Mean.KNOWN),
              31,
              31,
              kept("0.6658"),
              support("104", STOPPING),
              mass(40, "94.74", STOPPING + " At the exact optimum it is 94.71."),
              suggested("40"),
              extracted(40, "100.00", BEST)),
          example(
              "Figure 8",
              square(Nodes.GRID, Mean.LINEAR_DIRECT),
              22,
              22,
              leftOut("0.2352"),
              support("56", STOPPING),
              descended(24, "100.00")),
          example(
              "Figure 8",
              square(Nodes.GRID, Mean.LINEAR_REDUCED),
              19,
              22,
              leftOut("0.2370"),
              support("48", STOPPING),
              descended(24, "100.00")));

  private RelaxedDesignsInPrint() {}

  private static Space square(Nodes nodes, Mean mean) {
    return new Space(2, nodes, 33, 0.15, mean);
  }

  private static Example example(
      String figure, Space space, int truncation, double alpha, Value... values) {
    return new Example(
        figure, space, new Model(truncation, alpha, Errors.HETEROSCEDASTIC), List.of(values));
  }

  private static Value kept(String printed) {
    return new Value("variance kept", "kept", 0, printed, "");
  }

  private static Value leftOut(String printed) {
    return new Value("variance left out", "left_out", 0, printed, "");
  }

  private static Value support(String printed, String cause) {
    return new Value("support points", "support", 0, printed, cause);
  }

  private static Value suggested(String printed) {
    return new Value("size before ψ jumps", "suggested", 0, printed, "The paper judges it by eye.");
  }

  private static Value mass(int size, String printed, String cause) {
    return new Value("weight of the " + size + " heaviest, %", "mass", size, printed, cause);
  }

  private static Value extracted(int size, String printed, String cause) {
    return new Value(
        "efficiency of " + size + " extracted, %", "extracted_efficiency", size, printed, cause);
  }

  private static Value descended(int size, String printed) {
    return new Value(
        "efficiency of " + size + " after descent, %",
        "descended_efficiency",
        size,
        printed,
        ORDER);
  }

  private static Stream<Example> examples(Results cell) {
    Space space =
        new Space(
            cell.get(DIMENSION),
            cell.get(NODES),
            cell.get(LEVELS),
            cell.get(LENGTH_SCALE),
            cell.get(MEAN));
    Model model = new Model(cell.get(TRUNCATION), cell.get(RUNS), cell.get(ERRORS));
    return EXAMPLES.stream().filter(one -> one.space.equals(space) && one.model.equals(model));
  }

  /** Returns the paper's figures that some results repeat. */
  static String figures(Results results) {
    return results.cells().stream()
        .flatMap(RelaxedDesignsInPrint::examples)
        .map(Example::figure)
        .distinct()
        .collect(joining(", "));
  }

  /** Sets a cell beside the paper, if it has one of the paper's settings. */
  static void compare(Results cell, String name, Report report) {
    for (Value value : examples(cell).flatMap(example -> example.values.stream()).toList()) {
      Results row =
          value.size == 0
              ? cell.where("part", "measure")
              : cell.where("part", "design").where("index", value.size);
      new Claims(report)
          .rounded(
              name + ": " + value.quantity, value.printed, row.mean(value.column), value.cause);
    }
  }
}
