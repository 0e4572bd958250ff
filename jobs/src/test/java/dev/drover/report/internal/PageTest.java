package dev.drover.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.report.internal.chart.Chart;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PageTest {
  @Test
  void escapesAllText() {
    String text = "<script>\"a\" &amp; 100%s</script>";
    Xml page =
        Xml.parse(
            Page.titled(text)
                .heading(text)
                .paragraph(text)
                .warning(text)
                .figure(List.of(), text)
                .table(text, List.of(text), List.of(List.of(text)))
                .facts(Map.of(text, text))
                .code(text)
                .html());

    assertThat(page.all("script")).isEmpty();
    for (String tag : List.of("title", "h1", "h2", "figcaption", "th", "td", "dt", "dd", "code")) {
      assertThat(page.texts(tag)).as(tag).containsOnly(text);
    }
    assertThat(page.texts("p")).containsExactly(text, "Warning: " + text);
  }

  @Test
  void holdsItsStyleAndCharts() {
    String svg = Chart.of("Title", "x", "y", List.of()).svg();
    String html = Page.titled("Report").figure(List.of(svg, svg), "Caption").html();

    assertThat(Xml.parse(html).all("svg")).hasSize(2);
    assertThat(html)
        .contains("tabular-nums")
        .doesNotContain("href", "src=", "url(", "@import", " id=");
  }

  @Test
  void alignsNumbersAndEmphasisesChosenCells() {
    List<List<String>> rows =
        List.of(List.of("plain", "0.958 ± 0.071"), List.of("weighted", "0.354 ± 0.016"));
    Xml page =
        Xml.parse(
            Page.titled("Report")
                .table(
                    "Errors",
                    List.of("name", "error"),
                    rows,
                    (row, column) -> row == 1 && column == 0)
                .html());

    assertThat(page.all("th"))
        .extracting(cell -> cell.getAttribute("class"))
        .containsExactly("", "number");
    assertThat(page.all("td"))
        .extracting(cell -> cell.getAttribute("class"))
        .containsExactly("", "number", "", "number");
    assertThat(page.texts("strong")).containsExactly("weighted");
  }

  @Test
  void codeKeepsItsLayout() {
    String code = "a {\n\tb = 1\n}";

    assertThat(Xml.parse(Page.titled("Report").code(code).html()).texts("code"))
        .containsExactly(code);
  }
}
