package dev.tricolor.suite.internal.xalan;

import dev.tricolor.suite.internal.Vocabulary;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Generated XML, and the closing words that its stylesheet must compute from it. */
final class XmlDocument {
  final String xml;
  final String expected;

  private XmlDocument(StringBuilder xml, String expected) {
    this.xml = xml.toString();
    this.expected = expected;
  }

  static XmlDocument ledger(Random random, Vocabulary words, int sales) {
    StringBuilder xml = new StringBuilder("<ledger>");
    Set<String> regions = new TreeSet<>();
    int total = 0;
    for (int id = 0; id < sales; id++) {
      String region = words.word(random.nextInt(8));
      int quantity = 1 + random.nextInt(9);
      int price = 100 + random.nextInt(9_900);
      xml.append("<sale id='" + id + "' region='" + region + "'><buyer>" + words.nextWords(2));
      xml.append(
          "</buyer><item quantity='"
              + quantity
              + "' price='"
              + price
              + "'>"
              + words.nextWords(4)
              + "</item></sale>");
      regions.add(region);
      total += quantity * price;
    }
    return new XmlDocument(
        xml.append("</ledger>"), regions.size() + " regions sold " + total + ".");
  }

  static XmlDocument article(Random random, Vocabulary words, int sections) {
    StringBuilder xml = new StringBuilder("<article>");
    Set<String> terms = new TreeSet<>();
    for (int id = 0; id < sections; id++) {
      xml.append("<section id='s" + id + "'><title>" + words.nextWords(3) + "</title>");
      for (int paragraphs = 1 + random.nextInt(5); paragraphs > 0; paragraphs--) {
        String term = words.nextWord();
        terms.add(term);
        xml.append(
            "<para>"
                + words.nextWords(20)
                + " <term>"
                + term
                + "</term> &amp; "
                + words.nextWords(10));
        xml.append(" <ref to='s" + random.nextInt(sections) + "'/></para>");
      }
      xml.append("</section>");
    }
    return new XmlDocument(xml.append("</article>"), "Index: " + String.join(", ", terms) + ".");
  }
}
