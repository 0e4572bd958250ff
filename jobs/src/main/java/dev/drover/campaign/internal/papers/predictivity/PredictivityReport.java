package dev.drover.campaign.internal.papers.predictivity;

import static dev.drover.campaign.internal.papers.predictivity.Predictivity.ALL_SIZES;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.DIMENSION;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.FUNCTION;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.LEAVE_ONE_OUT;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.PLAIN;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.TRAIN_SIZE;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.TRUTH;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.WEIGHTED;

import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.select.Rule;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The page of {@link Predictivity}. */
record PredictivityReport(Results results, Report report) {
  private static final String LUCK =
      "Some of our draws agree, and the paper chose its sizes to suit a single one.";
  private static final String UNKNOWN =
      "So does each of our draws: the paper's figure rests on its own hypercube.";

  /** The thesis shows three digits, and our reference sample is smaller than its own. */
  private static final double TOLERANCE = 0.003;

  /** The ends of the paper's three classes of Q². */
  private static final List<Double> CLASSES = List.of(0.6, 0.8, 0.9, 1.0);

  void write() {
    report
        .title("Estimating Q² from a growing test set")
        .cite(Claims.FEKHARI + ", Figures 4 to 6")
        .paragraph(
            "Ordinary kriging with an anisotropic Matérn 5/2 kernel is fitted by maximum likelihood"
                + " to a maximin Latin hypercube. Its true Q² comes from a large Sobol' sample."
                + " Three nested test sets estimate it, by the plain mean (2) and with the weights"
                + " of (7). Leave-one-out fits the whole model again without each training point.")
        .paragraph(
            "The paper's own hypercubes and bounded length scales are used for its nine cases, unless training = random. The table"
                + " then checks the true Q² against the first author's thesis, since the paper gives only classes, of which four do not hold for its own"
                + " designs. For random designs it checks those classes, on the median of the draws, and brackets hold their middle 90%."
                + " The paper's statements are checked on means over the draws and test sizes.");
    results.cells().forEach(this::quality);
    claims();
    results.cells().forEach(this::charts);
    Results overall = results.where("design", TestSets.RULES.toArray()).where("size", ALL_SIZES);
    report.heading("Over all test sizes");
    report.means("Mean size of the error of Q²", overall, "abs_error", "estimator");
    report.differences(
        "The same, weighted minus plain, with 95% intervals",
        overall, "abs_error", "estimator", PLAIN);
  }

  private static Optional<PaperCase> inPaper(Results cell) {
    return PaperCase.of(cell.get(FUNCTION), cell.get(DIMENSION), cell.get(TRAIN_SIZE));
  }

  /** The function and the size name a cell, unless another key is a list too. */
  private String name(Results cell) {
    Results alike =
        results
            .where(FUNCTION.name(), cell.get(FUNCTION))
            .where(TRAIN_SIZE.name(), cell.get(TRAIN_SIZE));
    String name = "%s, %s training points".formatted(cell.get(FUNCTION), cell.get(TRAIN_SIZE));
    return alike.cells().size() > 1 ? cell.title(name) : name;
  }

  private void quality(Results cell) {
    Optional<PaperCase> known = inPaper(cell);
    if (known.isEmpty()) {
      return;
    }
    int rank = known.get().rank();
    Results truth = cell.where("design", TRUTH);
    if (cell.get(Predictivity.TRAINING) == Predictivity.Training.PAPER) {
      new Claims(report)
          .one(
              "True Q², " + name(cell),
              String.valueOf(known.get().q2()),
              range(truth.statistics("q2")),
              Math.abs(truth.mean("q2") - known.get().q2()) <= TOLERANCE,
              "A larger reference-size measures it better.");
    } else {
      double low = CLASSES.get(rank);
      double high = CLASSES.get(rank + 1);
      within("True Q²", low + " to " + high, truth, low, high);
    }
    if (known.get().figure() == 4 && rank < 2) {
      Results leftOut = cell.where("design", LEAVE_ONE_OUT);
      within("Leave-one-out Q²", "below 0.3", leftOut, Double.NEGATIVE_INFINITY, 0.3);
    }
  }

  private void within(String quantity, String claim, Results row, double low, double high) {
    Statistics q2 = row.statistics("q2");
    boolean holds = q2.median() >= low && q2.median() <= high;
    boolean some = Arrays.stream(row.draws("q2")).anyMatch(draw -> draw >= low && draw <= high);
    new Claims(report)
        .one(quantity + ", " + name(row), claim, range(q2), holds, some ? LUCK : UNKNOWN);
  }

  private static String range(Statistics draws) {
    String format = draws.count() > 1 ? "%.3f (%.3f to %.3f)" : "%.3f";
    return String.format(Locale.ROOT, format, draws.median(), draws.q05(), draws.q95());
  }

  private void claims() {
    each(
        "Leave-one-out Q²",
        "tends to be too low",
        cell -> cell.where("design", LEAVE_ONE_OUT).mean("error") < 0);
    each(
        "Plain Q² from herding",
        "too low",
        cell -> overall(cell, Rule.HERDING, PLAIN, "error") < 0);
    each(
        "Plain Q² from support points",
        "tends to be too high",
        cell -> overall(cell, Rule.SUPPORT_POINTS, PLAIN, "error") > 0);
    for (Rule rule : List.of(Rule.HERDING, Rule.FSSF)) {
      each(
          "Weighted Q² from " + TestSets.name(rule),
          "closer than the plain one",
          cell ->
              overall(cell, rule, WEIGHTED, "abs_error") < overall(cell, rule, PLAIN, "abs_error"));
    }
    if (results.distinct(FUNCTION.name()).contains("fekhari-2")) {
      report.paragraph(
          "The paper too finds its second test case, fekhari-2, unlike the others. The inputs are"
              + " normal, and a good model errs mostly in their far tails. Test sets miss those and"
              + " flatter the model, which weights cannot mend. The paper's length scale of 0.2 is"
              + " for the inputs 0.5 + 0.15 x, and so 0.3849 in scaled units. The paper prints the"
              + " sine of the first input; we take that of the second, as its first author's own"
              + " benchmark does.");
    }
  }

  private void each(String quantity, String claim, Predicate<Results> holds) {
    List<Results> cells = results.cells();
    String failing =
        cells.stream().filter(holds.negate()).map(this::name).collect(Collectors.joining("; "));
    new Claims(report).each(quantity, claim, cells, holds, "Not so for " + failing + ".");
  }

  private static double overall(Results cell, Rule rule, String estimator, String column) {
    return cell.where("design", rule)
        .where("estimator", estimator)
        .where("size", ALL_SIZES)
        .mean(column);
  }

  private void charts(Results cell) {
    report.heading(
        inPaper(cell)
            .map(known -> "Figure " + known.figure() + ": " + name(cell))
            .orElse(cell.title("Q²")));
    String file = cell.get(FUNCTION) + "-" + cell.get(TRAIN_SIZE);
    Results sized =
        cell.where("size", cell.distinct("size").stream().filter(n -> !n.isEmpty()).toArray());
    double truth = cell.where("design", TRUTH).first("q2")[0];
    Plot first = report.chart(file, name(cell) + ": first draw", "test points", "Q²");
    for (Rule rule : TestSets.RULES) {
      for (String estimator : List.of(PLAIN, WEIGHTED)) {
        Results curve = sized.where("design", rule).where("estimator", estimator);
        first
            .line(TestSets.name(rule) + ", " + estimator, curve.first("size"), curve.first("q2"))
            .colour(TestSets.RULES.indexOf(rule));
      }
      first.dashed();
    }
    first.rule(truth);
    first
        .points(LEAVE_ONE_OUT, new double[] {0}, cell.where("design", LEAVE_ONE_OUT).first("q2"))
        .colour(4);
    // The first few points can put Q² far below 0, which would flatten all the rest.
    first.yRange(truth - 2 * (1 - truth), 1);
    Statistics truths = cell.where("design", TRUTH).statistics("q2");
    if (truths.count() > 1) {
      TestSets.RULES.forEach(rule -> bands(sized, file, rule, 1 - truths.median()));
    }
    report.caption(
        "The horizontal rule is the truth. Estimates that put the error at over three times its"
            + " true size are off the scale.");
  }

  private void bands(Results sized, String file, Rule rule, double unexplained) {
    Results own = sized.where("design", rule);
    report
        .chart(
            file + "-" + own.distinct("design").get(0),
            name(sized) + ": " + TestSets.name(rule),
            "test points",
            "estimated − true Q²")
        .line(PLAIN, own.where("estimator", PLAIN), "size", "error")
        .colour(3)
        .line(WEIGHTED, own.where("estimator", WEIGHTED), "size", "error")
        .colour(TestSets.RULES.indexOf(rule))
        .dashed()
        .rule(0)
        .yRange(-2 * unexplained, 2 * unexplained);
  }
}
