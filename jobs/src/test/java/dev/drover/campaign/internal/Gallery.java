package dev.drover.campaign.internal;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Experiment;
import dev.drover.campaign.Layout;
import dev.drover.campaign.Parameter;
import dev.drover.campaign.Report;
import dev.drover.campaign.Results;
import dev.drover.campaign.Trial;
import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** An experiment with rows of every shape and a chart of every kind, on cheap random walks. */
public final class Gallery implements Experiment {
  static final Parameter<String> WALKER = Parameter.of("walker", text -> text).byDefault("ant");
  static final Parameter<Double> DRIFT = Parameter.number("drift", -9, 9).byDefault(0);
  static final Parameter<List<Integer>> STEPS =
      Parameter.integer("steps", 1, 999).list().byDefault("1..40");
  static final Parameter<String> NOTES = Parameter.file("notes").byDefault("");

  private static final int SIDE = 21;

  @Override
  public String name() {
    return "gallery";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(WALKER, DRIFT, STEPS, NOTES);
  }

  @Override
  public boolean admits(Cell cell) {
    return !cell.get(WALKER).equals("oyster") || cell.get(DRIFT) == 0;
  }

  @Override
  public Layout layout() {
    return Layout.labels("part", "step").values("position", "record").details("x1", "x2", "height");
  }

  @Override
  public void run(Trial trial) {
    Random random = new Random(trial.seed("walk"));
    double position = 0;
    double highest = 0;
    for (int step : trial.get(STEPS)) {
      position += trial.get(DRIFT) + random.nextGaussian();
      trial.row("walk", step).set("position", position);
      if (position > highest) {
        highest = position;
        trial.row("walk", step).set("record", highest);
      }
    }
    trial.points(Distribution.unitCube(2).sequence(trial.seed("design")).first(12), "design");
    for (int node = 0; trial.number() == 1 && node < SIDE * SIDE; node++) {
      double x = Math.floorDiv(node, SIDE) / (SIDE - 1.0);
      double y = node % SIDE / (SIDE - 1.0);
      double height = Math.sin(5 * x) * Math.cos(4 * y);
      trial.row("field", node).set("x1", x).set("x2", y).set("height", height);
    }
  }

  @Override
  public void present(Results results, Report report) {
    Results walks = results.where("part", "walk");
    Results ends = walks.where("step", 10, 20, 30, 40);
    report.title("Walks of " + String.join(" and ", results.distinct("walker"))).cite("Nobody.");
    report.chart("walks", "Bands", "step", "position").line("", walks, "step", "position").rule(0);
    report
        .chart("walks", "Cut off", "step", "position")
        .line("", walks, "step", "position")
        .dashed()
        .unmarked()
        .logX()
        .yRange(-2, 5);
    report.chart("boxes", "Boxes", "step", "position").boxes("", ends, "step", "position");
    report.chart("summary", "Names", "walker", "position").means("", ends, "walker", "position");
    report.caption("Walks.").means("Positions", ends, "position", "step");
    report.differences("Gains", ends, "position", "drift", 0);
    report.printed("Steps", "40", 40, "Agrees.");
    report.printed(
        "One third",
        "0.3",
        1 / 3.0,
        "The printed value has fewer digits than ours, which is why they differ.");

    Results cell = results.cells().get(0);
    Points design = cell.where("part", "design").points("x1", "x2");
    Results field = cell.where("part", "field");
    double[] order = IntStream.rangeClosed(1, design.size()).asDoubleStream().toArray();
    double[] signed = IntStream.range(0, design.size()).mapToDouble(i -> i - 3).toArray();
    report
        .chart("design", cell.title("Design"), "x1", "x2")
        .points("design", design)
        .numbers(design)
        .circles("radius 0.2", design, 0.2)
        .segments("order", design.range(0, 3), design.range(1, 3))
        .unitSquare();
    report
        .chart("field", "Field", "x1", "x2")
        .field("height", field.points("x1", "x2"), field.first("height"))
        .bubbles("weight", design, signed)
        .colour(1)
        .points("", design)
        .colour(3)
        .equalAxes();
    report
        .chart("stems", "Stems and bars", "point", "weight")
        .bars("bars", order, signed)
        .stems("stems", order, order);
  }
}
