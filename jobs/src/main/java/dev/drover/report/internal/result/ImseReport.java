package dev.drover.report.internal.result;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.KrigingAccuracy;
import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.distribution.internal.Nodes;
import dev.drover.optimize.Optimum;
import dev.drover.optimize.Optimum.Relaxation;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.Extraction;
import dev.drover.relaxation.Measure;
import dev.drover.relaxation.OptimalMeasure;
import dev.drover.relaxation.Spectrum;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Mark;
import dev.drover.report.internal.chart.Series;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import dev.drover.study.internal.CriterionSettings;
import dev.drover.study.internal.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The page that {@code optimize --criterion imse --report} writes. */
public final class ImseReport {
  private static final int MAP_LEVELS = 48;
  private static final int CURVE_LEVELS = 400;

  /** Inputs that a chart does not show are averaged over so many nodes. */
  private static final int HIDDEN_NODES = 16;

  private static final int DESIGN_COLOUR = 3;
  private static final int OTHER_COLOUR = 1;

  private final OptimizeOutput output;
  private final Optimum found;
  private final Points train;
  private final Points nodes;

  /** The one or two inputs that are drawn: the first that vary. */
  private final int[] shown;

  private final List<DoubleSummaryStatistics> ranges;

  public ImseReport(OptimizeOutput output, Points train) {
    this.output = output;
    this.train = train;
    found = output.optimum();
    nodes = Nodes.atMost(output.space().distribution(), 1 << 10);
    Points all = nodes.concat(train).concat(output.points());
    ranges =
        IntStream.range(0, all.dimension())
            .mapToObj(j -> Arrays.stream(Tiles.of(all).column(j)).summaryStatistics())
            .toList();
    shown =
        IntStream.range(0, all.dimension())
            .filter(j -> ranges.get(j).getMin() < ranges.get(j).getMax())
            .limit(2)
            .toArray();
  }

  public String html(Consumer<String> warnings) {
    Page page = Page.titled("A design for kriging").paragraph(output.toText() + ".");
    found.warnings().forEach(page::warning);
    Charts.draw(
        page,
        warnings,
        () -> {
          if (shown.length > 0) {
            addDesign(page);
            found.relaxation().ifPresent(relaxation -> addRelaxation(page, relaxation));
          }
        });
    found
        .relaxation()
        .ifPresentOrElse(
            relaxation -> page.facts(facts(relaxation)),
            () ->
                page.paragraph(
                    "This design did not come from a relaxation, as is so with --start, with"
                        + " --latin, and where there is nothing to choose."));
    return page.html();
  }

  private void addDesign(Page page) {
    CriterionSettings used = output.used();
    KrigingAccuracy kriging =
        used.settings()
            .scorer(used.kernel(), output.space().distribution())
            .kriging(train.concat(found.points()));
    Variance variance =
        used.criteria().contains(Criterion.IMSE) ? Variance.KNOWN_MEAN : Variance.UNKNOWN_MEAN;
    Chart chart =
        ground("The design", "kriging variance", points -> kriging.variance(variance, points))
            .with(new Series("new points", DESIGN_COLOUR, Stroke.NONE, flat(output.points())));
    if (train.size() > 0) {
      chart = chart.with(new Series("training points", OTHER_COLOUR, Stroke.NONE, flat(train)));
    }
    page.figure(
        List.of(chart.svg()),
        "The variance that kriging leaves once the design is run, as a share of the process"
            + " variance. The IMSE is its mean over the distribution."
            + (nodes.dimension() > shown.length
                ? " The points are projected, and the variance is averaged over the other inputs."
                : ""));
  }

  private void addRelaxation(Page page, Relaxation relaxation) {
    OptimalMeasure optimal = relaxation.optimal();
    Measure measure = optimal.measure();
    Chart map =
        ground(
                "The optimal measure",
                "variance left out",
                optimal.model().spectrum()::errorVariances)
            .with(Mark.bubbles("weight", OTHER_COLOUR, flat(measure.points()), measure.weights()));
    Extraction extraction = relaxation.extraction();
    List<Point> sequence =
        IntStream.rangeClosed(extraction.smallestSize(), extraction.largestSize())
            .mapToObj(size -> Point.of(size, extraction.criterion(size)))
            .toList();
    List<Point> taken = sequence.stream().filter(at -> at.x() == output.points().size()).toList();
    Chart merging =
        Chart.of(
                "Extraction",
                "points left",
                "ψ",
                List.of(new Series("ψ", 0, Stroke.GUIDE, sequence)))
            .with(new Series(taken.isEmpty() ? "" : "the size", DESIGN_COLOUR, Stroke.NONE, taken))
            .integerX()
            .logY();
    page.heading("The relaxation that it started from")
        .figure(
            List.of(map.svg(), merging.svg()),
            "The measure that is optimal for the linear model of Gauthier and Pronzato (2017), with"
                + " areas in proportion to the weights, over the variance that the truncation"
                + " leaves out. Their Algorithm 1 merges its points one at a time, and ψ is the"
                + " model's criterion after each merger.");
  }

  private static Map<String, String> facts(Relaxation relaxation) {
    OptimalMeasure optimal = relaxation.optimal();
    Spectrum spectrum = optimal.model().spectrum();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Eigenfunctions", Integer.toString(spectrum.size()));
    facts.put("Variance kept", Words.figure(spectrum.keptVariance()));
    facts.put("Variance left out", Words.figure(spectrum.errorVariance()));
    facts.put("α", Words.figure(optimal.model().runs()));
    facts.put("Support points", Integer.toString(optimal.measure().size()));
    facts.put("Ψ", Words.figure(optimal.criterion()));
    facts.put("Above its minimum by at most", Words.figure(optimal.gap()));
    facts.put("Size before ψ jumps", Integer.toString(relaxation.extraction().suggestedSize()));
    facts.put("IMSE of the extracted design", OptimizeOutput.figure(relaxation.score()));
    return facts;
  }

  /** Returns a chart of a function: its contours, or its curve if only one input is shown. */
  private Chart ground(String title, String name, Function<Points, double[]> function) {
    List<Point> grid = grid();
    int repeats = nodes.dimension() > shown.length ? Math.min(HIDDEN_NODES, nodes.size()) : 1;
    Points.Builder probes = Points.builder(nodes.dimension());
    for (Point at : grid) {
      for (int k = 0; k < repeats; k++) {
        double[] row = nodes.row(k);
        row[shown[shown.length - 1]] = at.y();
        row[shown[0]] = at.x();
        probes.add(row);
      }
    }
    double[] all = function.apply(probes.build());
    double[] means = new double[grid.size()];
    Arrays.setAll(means, i -> Arrays.stream(all, i * repeats, (i + 1) * repeats).sum() / repeats);
    String across = output.space().reader().coordinateNames().get(shown[0]);
    if (shown.length == 2) {
      return Chart.of(
              title, across, output.space().reader().coordinateNames().get(shown[1]), List.of())
          .with(Mark.field(name, grid, means));
    }
    List<Point> curve =
        IntStream.range(0, means.length)
            .mapToObj(i -> Point.of(grid.get(i).x(), means[i]))
            .toList();
    return Chart.of(title, across, name, List.of(new Series(name, 0, Stroke.GUIDE, curve)));
  }

  private List<Point> grid() {
    if (shown.length == 1) {
      return IntStream.range(0, CURVE_LEVELS)
          .mapToObj(i -> Point.of(level(0, i, CURVE_LEVELS), 0))
          .toList();
    }
    return IntStream.range(0, MAP_LEVELS * MAP_LEVELS)
        .mapToObj(
            i ->
                Point.of(
                    level(0, i / MAP_LEVELS, MAP_LEVELS), level(1, i % MAP_LEVELS, MAP_LEVELS)))
        .toList();
  }

  private double level(int axis, int index, int levels) {
    DoubleSummaryStatistics range = ranges.get(shown[axis]);
    double level = range.getMin() + (range.getMax() - range.getMin()) * index / (levels - 1);
    return Math.min(range.getMax(), level);
  }

  private List<Point> flat(Points points) {
    return Arrays.stream(points.toArray())
        .map(row -> Point.of(row[shown[0]], shown.length == 2 ? row[shown[1]] : 0))
        .toList();
  }
}
