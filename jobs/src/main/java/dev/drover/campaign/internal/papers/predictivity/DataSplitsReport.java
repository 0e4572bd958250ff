package dev.drover.campaign.internal.papers.predictivity;

import static dev.drover.campaign.internal.papers.predictivity.DataSplits.FRACTIONS;
import static dev.drover.campaign.internal.papers.predictivity.DataSplits.RANDOM;
import static dev.drover.campaign.internal.papers.predictivity.DataSplits.RULES;
import static dev.drover.campaign.internal.papers.predictivity.Predictivity.LEAVE_ONE_OUT;

import dev.drover.campaign.Plot;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.comparison.ResponseTable;
import dev.drover.campaign.internal.papers.Claims;
import dev.drover.select.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;

/** The part of the page of {@link DataSplits} for one cell. */
record DataSplitsReport(Results cell, Report report) {
  private static final String OTHER_DATA = "These are not the paper's data.";
  private static final String SHARE = "test share of the rows";

  static void introduce(Report report) {
    report
        .title("Splitting a data set into training and test rows")
        .cite(Claims.FEKHARI + ", the protocol of Figures 8 and 9")
        .paragraph(
            "Herding or greedy support points pick the test rows by their inputs alone, a model is"
                + " fitted to the rest, and Q² is estimated by the plain mean (2) and with the"
                + " weights of (7). Random cross-validation and leave-one-out are the references."
                + " The paper's data, from a reactor safety code, are not public, so none of its"
                + " numbers can be repeated. The table says which of its findings carry over.")
        .paragraph(
            "The weights measure the training residuals in standard deviations of the error"
                + " process, since as printed they would change with the units of the response."
                + " The paper's weights allow for no noise, and the key nugget adds some. They"
                + " integrate over all rows, the training rows included, where a model's errors"
                + " are smaller than on new data. So the weighted Q² can be too high.");
  }

  void write(ResponseTable table) {
    boolean generated = cell.get(ResponseTable.FILE).isEmpty();
    String data = generated ? "generated stand-in" : "your table";
    report.heading(cell.title("Data: " + data));
    report.paragraph(
        generated
            ? "These %s are generated from a formula with noise. They are not the paper's, and say nothing about reactors. Fresh rows give each model's true Q²."
                .formatted(table)
            : "The table has %s.".formatted(table));
    claims();
    Plot q2 = report.chart("q2", "Figure 8, " + data, SHARE, "Q²");
    q2.boxes("random splits", cell.where("split", RANDOM), "fraction", "q2").colour(3);
    Plot weights = report.chart("total-weight", "Figure 9, " + data, SHARE, "sum of the weights");
    for (Rule rule : RULES) {
      Results own = cell.where("split", rule);
      String name = TestSets.name(rule);
      q2.line(name + ", plain", own, "fraction", "q2").colour(RULES.indexOf(rule));
      q2.line(name + ", weighted", own, "fraction", "weighted_q2")
          .colour(RULES.indexOf(rule))
          .dashed();
      weights.line(name, own, "fraction", "total_weight");
    }
    q2.points(LEAVE_ONE_OUT, new double[] {0}, new double[] {leaveOneOut()}).colour(4);
    report.caption("Leave-one-out, which tests every row, stands at 0.");
    if (generated) {
      RULES.forEach(this::againstTruth);
      report.caption("The paper could not draw these, as its true Q² is unknown.");
    }
    table();
  }

  private void againstTruth(Rule rule) {
    Results own = cell.where("split", rule);
    int colour = RULES.indexOf(rule);
    Plot plot = report.chart("truth", "Stand-in, " + TestSets.name(rule), SHARE, "Q²");
    plot.line("plain", own, "fraction", "q2").colour(colour);
    plot.line("weighted", own, "fraction", "weighted_q2").colour(colour).dashed();
    plot.line("true", own, "fraction", "true_q2").colour(3);
  }

  private void claims() {
    double least = Collections.min(cell.get(FRACTIONS));
    double most = Collections.max(cell.get(FRACTIONS));
    Claims claims = new Claims(report);
    double early = random(least).median();
    double late = random(most).median();
    claims.one(
        "Median Q² of random splits",
        "falls as the test share grows",
        fromTo(early, late),
        late < early,
        OTHER_DATA);
    claims.one(
        "Leave-one-out Q² minus that median at the largest share",
        "positive",
        leaveOneOut() - late,
        leaveOneOut() > late,
        OTHER_DATA);
    double first = value(Rule.HERDING, least, "total_weight");
    double last = value(Rule.HERDING, most, "total_weight");
    claims.one(
        "Sum of herding's weights",
        "rises with the test share",
        fromTo(first, last),
        last > first,
        OTHER_DATA);
    atEachShare(
        "Herding's weighted Q²",
        "above the plain one",
        share -> value(Rule.HERDING, share, "weighted_q2") > value(Rule.HERDING, share, "q2"));
    atEachShare(
        "Herding's weighted Q² between the quartiles of random splits",
        "close to their median",
        share -> {
          double weighted = value(Rule.HERDING, share, "weighted_q2");
          return weighted >= random(share).q25() && weighted <= random(share).q75();
        });
  }

  private void atEachShare(String quantity, String claim, DoublePredicate holds) {
    List<Double> shares = cell.get(FRACTIONS);
    long count = shares.stream().filter(holds::test).count();
    new Claims(report).count(quantity, claim, count, shares.size(), "shares", OTHER_DATA);
  }

  private static String fromTo(double first, double last) {
    return String.format(Locale.ROOT, "from %.3f to %.3f", first, last);
  }

  private void table() {
    List<List<Object>> rows = new ArrayList<>();
    for (double share : cell.get(FRACTIONS)) {
      List<Object> row = new ArrayList<>(List.of(share, random(share).median()));
      for (Rule rule : RULES) {
        row.addAll(List.of(value(rule, share, "q2"), value(rule, share, "weighted_q2")));
      }
      rows.add(row);
    }
    report.table(
        "Q² by the test share",
        List.of("share", "random, median", "herding", "weighted", "support points", "weighted"),
        rows);
  }

  private double leaveOneOut() {
    return cell.where("split", LEAVE_ONE_OUT).mean("q2");
  }

  private Statistics random(double share) {
    return cell.where("split", RANDOM).where("fraction", share).statistics("q2");
  }

  private double value(Rule rule, double share, String column) {
    return cell.where("split", rule).where("fraction", share).mean(column);
  }
}
