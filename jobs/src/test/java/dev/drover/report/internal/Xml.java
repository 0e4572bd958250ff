package dev.drover.report.internal;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A parsed chart or page. Parsing fails the test if the markup is not well formed. */
public record Xml(Element root) {
  public static Xml parse(String markup) {
    try {
      return new Xml(
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(markup)))
              .getDocumentElement());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError("Not well formed: " + markup, e);
    }
  }

  public List<Element> all(String tag) {
    NodeList nodes = root.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  public List<String> texts(String tag) {
    return all(tag).stream().map(Element::getTextContent).toList();
  }

  /** Returns an SVG presentation attribute, from the element or the nearest group that sets it. */
  public static String inherited(Element element, String name) {
    return !element.hasAttribute(name) && element.getParentNode() instanceof Element parent
        ? inherited(parent, name)
        : element.getAttribute(name);
  }

  public static double number(Element element, String name) {
    return Double.parseDouble(element.getAttribute(name));
  }
}
