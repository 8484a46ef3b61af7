package dev.tricolor.bench.internal.report.render;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An SVG file of paths and real text, with no style sheet, script or font to fetch. */
final class Drawing {
  static final String INK = "#222222";
  static final String WARNING = "#b3261e";

  private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]");

  private final List<Element> elements = new ArrayList<>();

  /** Attributes are names and values in turn. */
  private record Element(String name, String text, List<String> attributes) {}

  /** Generous, since the reader's font is not known. */
  static double widthOf(String text) {
    return 6.3 * text.length();
  }

  static String at(double x, double y) {
    return number(x) + " " + number(y);
  }

  void path(String path, String stroke, double width, String fill, String dash) {
    add(
        "path",
        "",
        "d",
        path,
        "stroke",
        stroke,
        "stroke-width",
        number(width),
        "fill",
        fill,
        "stroke-dasharray",
        dash);
  }

  void line(double x1, double y1, double x2, double y2, String stroke) {
    add("path", "", "d", "M" + at(x1, y1) + "L" + at(x2, y2), "stroke", stroke);
  }

  /** The anchor is "start", "middle" or "end". */
  void text(double x, double y, String text, String anchor, String colour) {
    add("text", text, "x", number(x), "y", number(y), "text-anchor", anchor, "fill", colour);
  }

  void heading(double x, double y, String text) {
    add("text", text, "x", number(x), "y", number(y), "font-weight", "bold");
  }

  void upright(double x, double y, String text) {
    add(
        "text",
        text,
        "transform",
        "translate(" + at(x, y) + ") rotate(-90)",
        "text-anchor",
        "middle");
  }

  String finish(String title, double width, double height) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      open(
          xml,
          new Element(
              "svg",
              "\n",
              List.of(
                  "xmlns",
                  "http://www.w3.org/2000/svg",
                  "viewBox",
                  "0 0 " + at(width, height),
                  "width",
                  number(width),
                  "height",
                  number(height),
                  "font-family",
                  "Helvetica, Arial, sans-serif",
                  "font-size",
                  "11")));
      elements.add(
          0, new Element("rect", "", List.of("width", "100%", "height", "100%", "fill", "white")));
      elements.add(0, new Element("title", printable(title), List.of()));
      for (Element element : elements) {
        open(xml, element);
        xml.writeEndElement();
        xml.writeCharacters("\n");
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void open(XMLStreamWriter xml, Element element) throws XMLStreamException {
    xml.writeStartElement(element.name());
    for (int i = 0; i < element.attributes().size(); i += 2) {
      xml.writeAttribute(element.attributes().get(i), element.attributes().get(i + 1));
    }
    xml.writeCharacters(element.text());
  }

  private void add(String name, String text, String... attributes) {
    elements.add(new Element(name, printable(text), List.of(attributes)));
  }

  private static String printable(String text) {
    return NOT_XML.matcher(text).replaceAll(" ");
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(10 * value), 1).stripTrailingZeros().toPlainString();
  }
}
