package dev.drover.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.drover.report.internal.chart.Chart;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds one self-contained HTML page, with no script and no external reference. Each call appends
 * to this builder and returns it. All text is escaped.
 *
 * <pre>{@code
 * String html = Page.titled("Errors").figure(List.of(chart.svg()), "By dimension.").html();
 * }</pre>
 */
public final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  private Page(String title) {
    this.title = title;
  }

  /** Starts a page whose title is also its first heading. */
  public static Page titled(String title) {
    return new Page(title).append(element("h1", title));
  }

  /** Starts a piece of a page, for {@link #with} or {@link #cards}. */
  public static Page part() {
    return new Page("");
  }

  /** Adds a {@link #part}. */
  public Page with(Page part) {
    body.append(part.body);
    return this;
  }

  /** Adds {@linkplain #part parts} that stand in as many columns as there is room for. */
  public Page cards(List<Page> parts) {
    append("<div class=\"cards\">");
    parts.forEach(part -> append("<section>").with(part).append("</section>"));
    return append("</div>");
  }

  public Page heading(String text) {
    return append(element("h2", text));
  }

  /** Adds a heading that links to another page. */
  public Page heading(String text, String path) {
    return append("<h2>" + link(text, path) + "</h2>");
  }

  public Page paragraph(String text) {
    return append(element("p", text));
  }

  /** Adds a heading below the last one. */
  public Page subheading(String text) {
    return append(element("h3", text));
  }

  /** Adds the paragraph in larger type that a reader should take away. */
  public Page answer(String text) {
    return append("<p class=\"answer\">" + Text.markup(text) + "</p>");
  }

  /**
   * Adds a decision in a frame.
   *
   * @param outcome pass, fail or undecided, which gives the frame its colour
   */
  public Page decision(String outcome, String text) {
    return append(
        "<p class=\"decision %s\"><strong>Decision:</strong> %s</p>"
            .formatted(Text.markup(outcome), Text.markup(text)));
  }

  public Page list(List<String> items) {
    return append(
        items.stream()
            .map(item -> element("li", item))
            .collect(joining("\n", "<ul>\n", "\n</ul>")));
  }

  /** Adds lines for a reviewer to sign on. */
  public Page signature() {
    return append(
        Stream.of("Reviewed by", "Date", "Signature")
            .map(field -> element("span", field))
            .collect(joining("", "<p class=\"signature\">", "</p>")));
  }

  /** Adds a paragraph in smaller type, such as a citation. */
  public Page note(String text) {
    return append("<p class=\"note\">" + Text.markup(text) + "</p>");
  }

  /** Adds a line of links to files beside the page or below it, after some words. */
  public Page files(String words, List<String> paths) {
    return append(
        paths.stream()
            .map(path -> link(path, path))
            .collect(joining(", ", "<p class=\"note files\">" + Text.markup(words) + " ", "</p>")));
  }

  /** Adds a paragraph that stands out, and starts with the word "Warning". */
  public Page warning(String text) {
    return append("<p class=\"warning\"><strong>Warning:</strong> " + Text.markup(text) + "</p>");
  }

  /**
   * Adds panels that stand side by side, or are stacked on a narrow screen.
   *
   * @param svgs results of {@link Chart#svg()}, which are inlined as they are
   */
  public Page figure(List<String> svgs, String caption) {
    append("<figure class=\"chart\"><div class=\"panels\">");
    svgs.forEach(body::append);
    return append(
        "</div>" + (caption.isEmpty() ? "" : element("figcaption", caption)) + "</figure>");
  }

  /** Adds a table in which no cell is emphasised. */
  public Page table(String caption, List<String> header, List<List<String>> rows) {
    return table(caption, header, rows, (row, column) -> false);
  }

  /**
   * Adds a table, with numbers aligned to the right. If it is too wide, it scrolls under its
   * caption.
   *
   * @param emphasised whether to set a cell in bold, given its row and column in {@code rows}
   * @throws IllegalArgumentException if a row is not as long as the header
   */
  public Page table(
      String caption,
      List<String> header,
      List<List<String>> rows,
      BiPredicate<Integer, Integer> emphasised) {
    TableBody cells = new TableBody(header, rows);
    List<Boolean> numeric =
        IntStream.range(0, header.size()).mapToObj(cells::isNumericColumn).toList();
    append("<figure>" + element("figcaption", caption));
    append("<div class=\"scroll\" tabindex=\"0\"><table>");
    body.append("<thead><tr>");
    for (int column = 0; column < header.size(); column++) {
      body.append(cell("th", numeric.get(column), Text.markup(header.get(column))));
    }
    append("</tr></thead><tbody>");
    for (int row = 0; row < rows.size(); row++) {
      body.append("<tr>");
      for (int column = 0; column < header.size(); column++) {
        String text = rows.get(row).get(column);
        String content = emphasised.test(row, column) ? element("strong", text) : Text.markup(text);
        boolean number = numeric.get(column) || TableBody.isNumeric(text);
        body.append(cell("td", number, number ? withIntervalBelow(content) : content));
      }
      append("</tr>");
    }
    return append("</tbody></table></div></figure>");
  }

  /** Adds a list of terms and their values, in the map's order. */
  public Page facts(Map<String, String> facts) {
    append("<dl>");
    facts.forEach((term, value) -> append(element("dt", term) + element("dd", value)));
    return append("</dl>");
  }

  /** Adds a block in a fixed-width font that keeps its spaces and lines. */
  public Page code(String text) {
    return append("<pre>" + element("code", text) + "</pre>");
  }

  /** Returns the whole document, to be stored as UTF-8. */
  public String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        <main>
        %s</main>
        </body>
        </html>
        """
        .formatted(Text.markup(title), style(), body);
  }

  private Page append(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + Text.markup(text) + "</" + tag + ">";
  }

  /** Returns whether the text of a page has a link to a file. */
  public static boolean linksTo(String html, String path) {
    return html.contains(anchor(path));
  }

  private static String link(String text, String path) {
    return anchor(path) + Text.markup(text) + "</a>";
  }

  /** Encoding every segment keeps the link relative, whatever the path holds. */
  private static String anchor(String path) {
    String target = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    return "<a href=\"./" + target + "\">";
  }

  private static String withIntervalBelow(String markup) {
    return markup.replaceFirst(" \\[.*]", "<small>$0</small>");
  }

  private static String cell(String tag, boolean numeric, String markup) {
    return "<" + tag + (numeric ? " class=\"number\">" : ">") + markup + "</" + tag + ">";
  }

  private static String style() {
    try (InputStream in = Page.class.getResourceAsStream("page.css")) {
      return new String(
          Objects.requireNonNull(in, "page.css is not in the jar").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
