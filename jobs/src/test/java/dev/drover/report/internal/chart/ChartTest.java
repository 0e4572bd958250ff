package dev.drover.report.internal.chart;

import static dev.drover.report.internal.Xml.inherited;
import static dev.drover.report.internal.Xml.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.drover.report.internal.Xml;
import dev.drover.report.internal.chart.Series.Point;
import dev.drover.report.internal.chart.Series.Stroke;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class ChartTest {
  private static final String BLUE = "rgb(0,114,178)";
  private static final String VERMILION = "rgb(213,94,0)";
  private static final String GRID = "rgb(230,230,230)";
  private static final String RULE = "rgb(119,119,119)";
  private static final List<Point> POINTS =
      List.of(Point.of(2, 0.1), new Point(3, 0.5, 0.2, 1), Point.of(4, 2));

  @Test
  void standsAloneAndCanBeInlined() {
    String text = chart(POINTS).logY().integerX().svg();
    Xml svg = Xml.parse(text);

    assertThat(svg.root().getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.root().getAttribute("viewBox")).matches("0 0 \\d+ \\d+");
    assertThat(svg.texts("title")).containsExactly("Title");
    assertThat(svg.texts("text"))
        .containsExactlyInAnyOrder(
            "Title", "x", "y", "name", "2", "3", "4", "0.1", "0.2", "0.5", "1", "2");
    assertThat(text)
        .doesNotContain(" id=", "url(", "href", "script", "DOCTYPE")
        .doesNotContainPattern("\\.\\d{5}");
  }

  @Test
  void pointsAndBarsLieOnTheGridLinesOfTheirValues() {
    Xml svg = Xml.parse(chart(POINTS).logY().svg());
    List<Element> grid = strokes(svg, "line", GRID); // 0.1, 0.2, 0.5, 1 and 2
    Element bar = strokes(svg, "line", BLUE).get(0);
    String[] line =
        strokes(svg, "path", BLUE).get(0).getAttribute("d").substring(1).split("[ L]+", -1);

    assertThat(Double.parseDouble(line[3])).isCloseTo(height(grid.get(2)), within(0.02));
    assertThat(Double.parseDouble(line[2]))
        .isCloseTo(number(bar, "x1"), within(0.02))
        .isCloseTo((number(grid.get(0), "x1") + number(grid.get(0), "x2")) / 2, within(0.02));
    assertThat(number(bar, "y1")).isCloseTo(height(grid.get(1)), within(0.02));
    assertThat(number(bar, "y2")).isCloseTo(height(grid.get(3)), within(0.02));
  }

  @Test
  void barThroughZeroStopsAtTheBottomOfALogAxis() {
    Xml svg = Xml.parse(chart(List.of(new Point(1, 1, -1, 3))).logY().svg());
    Element plot = svg.all("rect").get(1);

    assertThat(number(strokes(svg, "line", BLUE).get(0), "y1"))
        .isCloseTo(number(plot, "y") + number(plot, "height"), within(0.02));
  }

  @Test
  void axisReachesTheReferenceLine() {
    Xml svg = Xml.parse(chart(List.of(Point.of(1, 5), Point.of(2, 6))).referenceLine(0).svg());

    assertThat(height(strokes(svg, "line", RULE).get(0)))
        .isEqualTo(height(strokes(svg, "line", GRID).get(0)));
    assertThat(strokes(Xml.parse(chart(POINTS).logY().referenceLine(0).svg()), "line", RULE))
        .isEmpty();
  }

  @Test
  void equalSeriesAreDodgedAndDifferInGreyscale() {
    Series solid = new Series("a", 0, Stroke.SOLID, POINTS);
    Series dashed = new Series("b", 1, Stroke.DASHED, POINTS);
    Xml svg = Xml.parse(Chart.of("Title", "x", "y", List.of(solid, dashed)).svg());

    double shift =
        number(strokes(svg, "line", VERMILION).get(0), "x1")
            - number(strokes(svg, "line", BLUE).get(0), "x1");
    assertThat(shift).isBetween(2.0, 5.0);
    assertThat(inherited(strokes(svg, "path", BLUE).get(0), "stroke-dasharray")).isEqualTo("none");
    assertThat(inherited(strokes(svg, "path", VERMILION).get(0), "stroke-dasharray"))
        .isEqualTo("4.5,3");
    assertThat(svg.all("path"))
        .extracting(path -> inherited(path, "fill"))
        .contains(BLUE, "white")
        .doesNotContain(VERMILION);
  }

  @Test
  void leavesOutPointsThatCannotBeDrawn() {
    List<Point> good = List.of(Point.of(1, 1), Point.of(2, 3));
    List<Point> mixed =
        List.of(
            Point.of(2, 3),
            Point.of(Double.NaN, 1),
            Point.of(7, Double.POSITIVE_INFINITY),
            Point.of(8, 0),
            new Point(1, 1, Double.NaN, 9));

    assertThat(chart(mixed).logY().svg()).isEqualTo(chart(good).logY().svg());
  }

  @Test
  void saysWhenThereIsNothingToDraw() {
    assertThat(Xml.parse(chart(List.of(Point.of(1, Double.NaN))).logY().svg()).texts("text"))
        .contains("No data");
    assertThat(Xml.parse(Chart.of("", "", "", List.of()).svg()).texts("text")).contains("No data");
  }

  @Test
  void namesStayText() {
    String name = "</text><b a=\"1\">&amp; ρ";
    Series series = new Series(name + "\0", 0, Stroke.NONE, POINTS);
    Xml svg = Xml.parse(Chart.of(name, name, name, List.of(series, series)).svg());

    assertThat(svg.texts("title")).containsExactly(name);
    assertThat(svg.texts("text")).filteredOn(text -> text.startsWith(name)).hasSize(5);
  }

  @Test
  void longTitleIsCutShortButKeptForScreenReaders() {
    String title = "long ".repeat(50);
    Xml svg = Xml.parse(Chart.of(title, "x", "y", List.of()).svg());

    assertThat(svg.texts("title")).containsExactly(title);
    assertThat(svg.texts("text").get(0)).endsWith("…").hasSizeLessThan(100);
  }

  @Test
  void legendGivesEachSharedColourARow() {
    List<Series> series =
        List.of(
            new Series("alone", 3, Stroke.SOLID, POINTS),
            new Series("plain", 0, Stroke.DASHED, POINTS),
            new Series("weighted", 0, Stroke.SOLID, POINTS));
    List<Element> texts = Xml.parse(Chart.of("Title", "x", "y", series).svg()).all("text");
    List<Element> labels = texts.subList(texts.size() - 3, texts.size());

    assertThat(number(labels.get(1), "x")).isEqualTo(number(labels.get(0), "x"));
    assertThat(number(labels.get(1), "y"))
        .isGreaterThan(number(labels.get(0), "y"))
        .isEqualTo(number(labels.get(2), "y"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG", "th-TH-u-nu-thai"})
  void bytesDoNotDependOnTheLocale(String tag) {
    String expected = chart(POINTS).svg();
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(chart(POINTS).svg()).isEqualTo(expected);
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void bytesDoNotDependOnOtherThreadsOrOnDerivedCharts() {
    Chart.warmUp();
    Chart chart = chart(POINTS);
    String expected = chart.svg();

    assertThat(chart.logY().integerX().referenceLine(1).svg()).isNotEqualTo(expected);
    assertThat(IntStream.range(0, 8).parallel().mapToObj(i -> chart.svg())).containsOnly(expected);
  }

  @Test
  void refusesANegativeColour() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Series("a", -1, Stroke.SOLID, POINTS))
        .withMessageContaining("-1");
  }

  private static Chart chart(List<Point> points) {
    return Chart.of("Title", "x", "y", List.of(new Series("name", 0, Stroke.SOLID, points)));
  }

  private static List<Element> strokes(Xml svg, String tag, String colour) {
    return svg.all(tag).stream()
        .filter(element -> inherited(element, "stroke").equals(colour))
        .toList();
  }

  private static double height(Element line) {
    return number(line, "y1");
  }
}
