package dev.drover.report.internal.result;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kriging.internal.Observations;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.report.internal.Page;
import dev.drover.report.internal.chart.Chart;
import dev.drover.report.internal.chart.Series;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The page that {@code score --report} writes. */
public final class ScoreReport {
  /** More marks than this hide each other, and make the page slow. */
  private static final int MAX_MARKS = 2000;

  private static final int MAX_PLANES = 6;
  private static final int MAX_INPUTS_PAIRED = 100;
  private static final int MAX_CURVES = 7;
  private static final int MAX_STEPS = 250;
  private static final int SAMPLE_MARKS = 300;
  private static final int SAMPLE_COLOUR = 7;
  private static final int GUIDE_COLOUR = 3;

  private final ScoreOutput output;
  private final Points design;
  private final Distribution distribution;
  private final List<String> names;
  private final Points unit;

  /** By input, then by row. */
  private final double[][] probabilities;

  /** Two inputs, and the number of pairs of points that share a cell of a grid over them. */
  private record Plane(int x, int y, long crowding) {}

  public ScoreReport(ScoreOutput output) {
    this.output = output;
    design = output.design();
    distribution = output.space().distribution();
    names = output.space().reader().coordinateNames();
    unit = distribution.probabilities(design);
    probabilities = new double[names.size()][];
    Arrays.setAll(probabilities, Tiles.of(unit)::column);
  }

  public String html(Consumer<String> warnings) {
    Page page = Page.titled("Design scores").paragraph(output.summary());
    page.table(
        "The criteria, with the direction in which each improves.", output.header(), output.rows());
    output.caveats().forEach(page::paragraph);
    page.facts(output.facts());
    Charts.draw(
        page,
        warnings,
        () -> {
          addPlanes(page);
          addInputs(page);
        });
    return page.html();
  }

  private void addPlanes(Page page) {
    List<Plane> planes = new ArrayList<>();
    int paired = Math.min(names.size(), MAX_INPUTS_PAIRED);
    for (int x = 0; x < paired; x++) {
      for (int y = x + 1; y < paired; y++) {
        planes.add(plane(x, y));
      }
    }
    if (planes.isEmpty()) {
      return;
    }
    String caption =
        names.size() == 2 ? "The design." : "The design, seen along two inputs at a time.";
    if (planes.size() > MAX_PLANES) {
      planes.sort(Comparator.comparingLong(Plane::crowding).reversed());
      caption +=
          " Of %s pairs of inputs, these are the %s in which the points crowd most."
              .formatted(planes.size(), MAX_PLANES);
    }
    if (design.size() > MAX_MARKS) {
      caption +=
          " A random %s of the %s points are drawn, which look less even than the whole."
              .formatted(MAX_MARKS, design.size());
    }
    List<String> charts = planes.stream().limit(MAX_PLANES).map(this::scatter).toList();
    page.heading("The points").figure(charts, caption);
  }

  private void addInputs(Page page) {
    List<Series> curves =
        IntStream.range(0, names.size())
            .mapToObj(this::excess)
            .sorted(Comparator.comparingDouble(ScoreReport::amplitude).reversed())
            .limit(MAX_CURVES)
            .toList();
    List<Series> coloured =
        IntStream.range(0, curves.size())
            .mapToObj(
                k -> new Series(curves.get(k).name(), k, Stroke.GUIDE, curves.get(k).points()))
            .toList();
    List<String> charts = new ArrayList<>();
    if ((long) design.size() * names.size() <= MAX_MARKS) {
      charts.add(strips());
    }
    charts.add(
        Chart.of(
                "Excess of points below each value", "probability", "share of the points", coloured)
            .referenceLine(0)
            .svg());
    page.heading("Each input alone")
        .figure(
            charts,
            "A value's probability is the chance that its input is lower. An even projection keeps"
                + " its curve near zero: it rises where points crowd, and falls across a gap."
                + (names.size() > MAX_CURVES
                    ? " The %s least even inputs have a curve.".formatted(MAX_CURVES)
                    : ""));
  }

  private Plane plane(int x, int y) {
    int levels = (int) Math.ceil(Math.sqrt(design.size()));
    int[][] counts = new int[levels][levels];
    long crowding = 0;
    for (int i = 0; i < design.size(); i++) {
      int across = Math.min(levels - 1, (int) (probabilities[x][i] * levels));
      int up = Math.min(levels - 1, (int) (probabilities[y][i] * levels));
      crowding += counts[across][up]++;
    }
    return new Plane(x, y, crowding);
  }

  /** Draws the whole space, or a design in one corner would seem to fill the chart. */
  private String scatter(Plane plane) {
    String x = names.get(plane.x);
    String y = names.get(plane.y);
    String title = y + " against " + x;
    Optional<Points> sample = distribution.sample();
    if (sample.isPresent()) {
      Points rows = distribution.sequence(0).first(Math.min(SAMPLE_MARKS, sample.get().size()));
      List<Series> series =
          List.of(marks("sample", SAMPLE_COLOUR, rows, plane), marks("design", 0, design, plane));
      return Chart.of(title, x, y, series).svg();
    }
    if (Distributions.isUniform(distribution)) {
      Point lower = Point.of(distribution.lower(plane.x), distribution.lower(plane.y));
      Point upper = Point.of(distribution.upper(plane.x), distribution.upper(plane.y));
      return Chart.of(title, x, y, framed(marks("design", 0, design, plane), lower, upper)).svg();
    }
    List<Series> series = framed(marks("design", 0, unit, plane), Point.of(0, 0), Point.of(1, 1));
    return Chart.of(title, "probability of " + x, "probability of " + y, series).svg();
  }

  private static List<Series> framed(Series marks, Point lower, Point upper) {
    List<Point> floor = List.of(lower, Point.of(upper.x(), lower.y()));
    List<Point> ceiling = List.of(Point.of(lower.x(), upper.y()), upper);
    return List.of(
        new Series("lower bound", GUIDE_COLOUR, Stroke.GUIDE, floor),
        new Series("upper bound", GUIDE_COLOUR, Stroke.GUIDE, ceiling),
        marks);
  }

  private static Series marks(String name, int colour, Points points, Plane plane) {
    return new Series(
        name,
        colour,
        Stroke.NONE,
        Arrays.stream(Observations.subset(points.size(), MAX_MARKS))
            .mapToObj(i -> Point.of(points.get(i, plane.x), points.get(i, plane.y)))
            .toList());
  }

  private String strips() {
    List<Point> points = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      for (double probability : probabilities[j]) {
        points.add(Point.of(j + 1, probability));
      }
    }
    Series marks = new Series("design", 0, Stroke.NONE, points);
    List<Series> series = framed(marks, Point.of(0.5, 0), Point.of(names.size() + 0.5, 1));
    return Chart.of("The values of each input", "input number", "probability", series)
        .integerX()
        .svg();
  }

  /** Returns the design's distribution function, at the middle of its steps, less the true one. */
  private Series excess(int input) {
    double[] sorted = probabilities[input].clone();
    Arrays.sort(sorted);
    List<Point> points = new ArrayList<>(List.of(Point.of(0, 0)));
    for (int i = 0; i < sorted.length; i += 1 + sorted.length / MAX_STEPS) {
      points.add(Point.of(sorted[i], (i + 0.5) / sorted.length - sorted[i]));
    }
    points.add(Point.of(1, 0));
    return new Series(names.get(input), 0, Stroke.GUIDE, points);
  }

  private static double amplitude(Series curve) {
    return curve.points().stream().mapToDouble(point -> Math.abs(point.y())).max().orElseThrow();
  }
}
