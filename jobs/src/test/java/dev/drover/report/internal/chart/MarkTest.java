package dev.drover.report.internal.chart;

import static dev.drover.report.internal.Xml.inherited;
import static dev.drover.report.internal.Xml.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.report.internal.Xml;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class MarkTest {
  private static final String BLUE = "rgb(0,114,178)";
  private static final Chart EMPTY = Chart.of("Title", "x", "y", List.of());

  /** A chart over the unit square, whose shapes are read back in the units of the data. */
  private record Square(Xml svg, Element plot) {
    static Square of(Chart chart) {
      Xml svg = Xml.parse(chart.xRange(0, 1).yRange(0, 1).equalAxes().svg());
      return new Square(svg, svg.all("rect").get(1));
    }

    double length(double pixels) {
      return 1.1 * pixels / number(plot, "width");
    }

    Point2D data(double x, double y) {
      return new Point2D.Double(
          length(x - number(plot, "x")) - 0.05, 1.05 - length(y - number(plot, "y")));
    }

    List<Element> all(String tag, String paint, String colour) {
      return svg.all(tag).stream().filter(e -> inherited(e, paint).equals(colour)).toList();
    }

    List<Point2D> corners(Element path) {
      return Pattern.compile("[ML](\\S+) (\\S+)")
          .matcher(path.getAttribute("d"))
          .results()
          .map(at -> data(Double.parseDouble(at.group(1)), Double.parseDouble(at.group(2))))
          .toList();
    }
  }

  @Test
  void aCircleHasItsRadiusOnEqualAxesAndStopsAtTheEdge() {
    Square chart =
        Square.of(
            EMPTY.with(Mark.circles("", 0, List.of(Point.of(0.4, 0.7), Point.of(1, 0)), 0.25)));

    assertThat(number(chart.plot, "width")).isEqualTo(number(chart.plot, "height"));
    Element whole = chart.all("ellipse", "stroke", BLUE).get(0);
    assertThat(chart.length(number(whole, "rx"))).isCloseTo(0.25, within(1e-4));
    assertThat(number(whole, "ry")).isEqualTo(number(whole, "rx"));
    assertThat(chart.data(number(whole, "cx"), number(whole, "cy")).distance(0.4, 0.7))
        .isLessThan(1e-4);
    assertThat(chart.corners(chart.all("path", "stroke", BLUE).get(0)))
        .hasSizeGreaterThan(10)
        .allMatch(at -> Math.abs(at.distance(1, 0) - 0.25) < 1e-3)
        .allMatch(at -> at.getX() < 1.0501 && at.getY() > -0.0501);
  }

  @Test
  void bubblesHaveAreasInProportionToTheirWeights() {
    List<Point> at = List.of(Point.of(0.2, 0.2), Point.of(0.8, 0.8), Point.of(0.5, 0.5));
    Square chart = Square.of(EMPTY.with(Mark.bubbles("", 0, at, new double[] {0.9, 0.1, 0})));

    List<Element> discs = chart.all("circle", "stroke", BLUE);
    assertThat(discs).hasSize(2);
    assertThat(number(discs.get(0), "r") / number(discs.get(1), "r")).isCloseTo(3, within(0.01));
  }

  @Test
  void contoursFollowTheLevelsOfAPlane() {
    List<Point> grid =
        IntStream.range(0, 64).mapToObj(i -> Point.of(i % 8 / 7.0, (7 - i / 8) / 7.0)).toList();
    double[] values = grid.stream().mapToDouble(p -> 0.75 * p.x() + 0.25 * p.y()).toArray();
    Square chart = Square.of(EMPTY.with(Mark.field("height", grid, values)));

    List<Element> regions = chart.svg.all("path");
    assertThat(regions).hasSize(10);
    for (int k = 0; k < regions.size(); k++) {
      assertThat(
              chart.corners(regions.get(k)).stream()
                  .mapToDouble(p -> 0.75 * p.getX() + 0.25 * p.getY())
                  .min())
          .hasValueCloseTo(k / 10.0, within(1e-3));
    }
  }

  @Test
  void aFieldMayBeFlatOrHaveHolesButMustBeAGrid() {
    List<Point> grid = IntStream.range(0, 9).mapToObj(i -> Point.of(i % 3, i / 3)).toList();
    double[] flat = {7, 7, 7, 7, 7, 7, 7, 7, Double.NaN};
    List<Point> scattered = IntStream.range(0, 9).mapToObj(i -> Point.of(i, i)).toList();

    assertThat(EMPTY.with(Mark.field("f", grid, flat)).svg())
        .contains("<path")
        .doesNotContain("NaN", "No data");
    assertThatIllegalArgumentException().isThrownBy(() -> Mark.field("f", scattered, flat));
  }

  @Test
  void aCurveIsCutWhereItLeavesTheRangeAndIsNotFlattened() {
    List<Point> peak = List.of(Point.of(0, 0), Point.of(0.5, 2.1), Point.of(1, 0));
    Square chart = Square.of(EMPTY.with(new Series("", 0, Stroke.GUIDE, peak)));

    Element path = chart.all("path", "stroke", BLUE).get(0);
    assertThat(path.getAttribute("d")).matches("M[^M]*M[^M]*");
    assertThat(chart.corners(path).stream().mapToDouble(Point2D::getX).toArray())
        .containsExactly(new double[] {0, 0.25, 0.75, 1}, within(1e-4));
  }

  @Test
  void boxesSpanTheQuartilesAndStandSideBySide() {
    List<Mark.Box> box = List.of(new Mark.Box(0.5, 0.1, 0.3, 0.4, 0.7, 0.9));
    Square chart = Square.of(EMPTY.with(Mark.boxes("", 0, box)).with(Mark.boxes("", 0, box)));

    List<Element> bodies = chart.all("rect", "stroke", BLUE);
    assertThat(chart.data(0, number(bodies.get(0), "y")).getY()).isCloseTo(0.7, within(1e-4));
    assertThat(chart.length(number(bodies.get(0), "height"))).isCloseTo(0.4, within(1e-4));
    assertThat(number(bodies.get(0), "x") + number(bodies.get(0), "width"))
        .isLessThan(number(bodies.get(1), "x"));
  }

  @Test
  void marksThatCannotBeDrawnLeaveNoTrace() {
    List<Point> bad =
        List.of(Point.of(Double.NaN, 1), Point.of(1, Double.NaN), new Point(2, 1, -1, 3));
    List<Mark> marks = new ArrayList<>(List.of(Mark.band("a", 0, bad), Mark.bars("b", 0, bad)));
    marks.addAll(List.of(Mark.circles("c", 0, bad, 1), Mark.numbers(bad)));
    marks.add(Mark.segments("d", 0, bad, List.of(bad.get(2), bad.get(2), bad.get(0))));
    marks.add(Mark.bubbles("e", 0, bad, new double[] {1, 1, Double.NaN}));

    for (Mark mark : marks) {
      assertThat(EMPTY.with(mark).logY().svg()).doesNotContain("NaN", "∞", "\uFFFD");
    }
  }

  @Test
  void theDataOfAChartAreATableThatNoSpreadsheetRuns() {
    Chart chart =
        EMPTY
            .with(new Series("=1+1", 0, Stroke.SOLID, List.of(new Point(0, 2, 1, 3))))
            .with(Mark.bubbles("b", 0, List.of(Point.of(1, 5)), new double[] {0.25}))
            .namedX(List.of("first", "a, b"));

    assertThat(chart.csv().lines())
        .containsExactly(
            "series,mark,x,y,low,high,weight",
            "'=1+1,line,first,2.0,1.0,3.0,",
            "b,bubble,\"a, b\",5.0,,,0.25");
  }
}
