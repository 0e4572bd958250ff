package dev.drover.report.internal.chart;

import dev.drover.report.internal.Text;
import java.awt.RenderingHints;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * A drawing surface that ends as compact SVG, fit to be inlined. Batik's own writer would add a
 * document type that refers to the web, and clip paths whose ids repeat in every document. Nothing
 * is clipped here, so there are no ids.
 */
final class SvgCanvas extends SVGGraphics2D {
  private static final Set<String> DROPPED_ATTRIBUTES =
      Set.of(
          "clip-path",
          "color-interpolation",
          "color-rendering",
          "contentScriptType",
          "contentStyleType",
          "font-family",
          "image-rendering",
          "preserveAspectRatio",
          "shape-rendering",
          "text-rendering",
          "version",
          "xml:space",
          "xmlns",
          "xmlns:xlink",
          "zoomAndPan");

  SvgCanvas() {
    super(context(), /* textAsShapes= */ false);
    // JFreeChart saves and restores this hint, and Batik refuses to restore an unset one.
    setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    // Measure text as a browser will set it, without rounding each letter to whole pixels.
    fmg.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
  }

  /** Returns what has been drawn, on white, under a title for screen readers. */
  String svg(String title, int width, int height) {
    String size = "width=\"" + width + "\" height=\"" + height + "\"";
    StringBuilder out =
        new StringBuilder("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" ");
    out.append(size).append(" viewBox=\"0 0 ").append(width).append(' ').append(height);
    out.append("\" font-family=\"")
        .append(Typeface.STACK)
        .append("\" text-rendering=\"geometricPrecision\">");
    out.append("<title>").append(Text.markup(title)).append("</title>");
    out.append("<rect ").append(size).append(" fill=\"white\"/>");
    write(getRoot(), "g", out);
    return out.append("</svg>\n").toString();
  }

  private static void write(Node element, String name, StringBuilder out) {
    out.append('<').append(name);
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      if (!DROPPED_ATTRIBUTES.contains(attribute.getNodeName())) {
        out.append(' ').append(attribute.getNodeName());
        out.append("=\"").append(Text.markup(attribute.getNodeValue())).append('"');
      }
    }
    if (!element.hasChildNodes()) {
      out.append("/>");
      return;
    }
    out.append('>');
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child.getNodeType() == Node.TEXT_NODE) {
        out.append(Text.markup(child.getNodeValue()));
      } else if (child instanceof Element inner && !inner.getTagName().equals("defs")) {
        write(inner, inner.getTagName(), out);
      }
    }
    out.append("</").append(name).append('>');
  }

  private static SVGGeneratorContext context() {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setPrecision(2);
      return context;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML builder refuses its default settings", e);
    }
  }
}
