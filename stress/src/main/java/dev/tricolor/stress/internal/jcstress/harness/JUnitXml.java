package dev.tricolor.stress.internal.jcstress.harness;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A stress result as a JUnit report. Only a test that passed has no child that says otherwise. */
public final class JUnitXml {
  private JUnitXml() {}

  public static byte[] bytes(StressResult result) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      String suite =
          "stress."
              + result.config().collector()
              + "."
              + String.join("+", result.config().barriers());
      xml.writeAttribute("name", legal(suite));
      xml.writeAttribute("tests", Integer.toString(result.tests().size()));
      xml.writeAttribute("failures", count(result, "failure"));
      xml.writeAttribute("errors", count(result, "error"));
      xml.writeAttribute("skipped", count(result, "skipped"));
      for (StressResult.Test test : result.tests()) {
        xml.writeCharacters("\n  ");
        write(xml, suite, test);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("cannot write XML to memory", e);
    }
    bytes.write('\n');
    return bytes.toByteArray();
  }

  private static void write(XMLStreamWriter xml, String suite, StressResult.Test test)
      throws XMLStreamException {
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(suite));
    xml.writeAttribute("name", test.name());
    if (test.status() != Status.PASSED) {
      xml.writeEmptyElement(element(test.status()));
      xml.writeAttribute("message", legal(test.status() + ": " + test.reason()));
    }
    xml.writeStartElement("system-out");
    for (Map.Entry<String, Long> outcome : test.outcomes().entrySet()) {
      xml.writeCharacters(outcome.getValue() + " " + legal(outcome.getKey()) + "\n");
    }
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static String count(StressResult result, String element) {
    return Long.toString(
        result.tests().stream().filter(test -> element(test.status()).equals(element)).count());
  }

  private static String element(Status status) {
    return switch (status) {
      case PASSED -> "";
      case FAULT -> "failure";
      case UNFINISHED -> "error";
      case NOTED, NOT_APPLICABLE, SKIPPED, TOO_FEW_SAMPLES -> "skipped";
    };
  }

  /** A barrier's exception may hold characters that XML cannot. */
  private static String legal(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
  }
}
