package dev.tricolor.suite.internal.xalan;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.BundledText;
import dev.tricolor.suite.internal.Scale;
import dev.tricolor.suite.internal.Vocabulary;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Random;
import javax.xml.transform.Templates;
import javax.xml.transform.TransformerException;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.apache.xalan.processor.TransformerFactoryImpl;

/** Turns ledgers into reports and articles into pages, with stylesheets that the workers share. */
public final class XalanTransforms implements Application {
  private final Templates report;
  private final Templates page;
  private final XmlDocument[] documents;

  public XalanTransforms(Scale scale) throws IOException, TransformerException {
    report = stylesheet("ledger.xsl");
    page = stylesheet("article.xsl");
    Random random = new Random(scale.seed());
    Vocabulary words = new Vocabulary(random, 2_000);
    documents = new XmlDocument[scale.pick(6, 360)];
    Arrays.setAll(
        documents,
        i ->
            isLedger(i)
                ? XmlDocument.ledger(random, words, 20 + random.nextInt(80))
                : XmlDocument.article(random, words, 5 + random.nextInt(25)));
  }

  private static Templates stylesheet(String name) throws IOException, TransformerException {
    return new TransformerFactoryImpl()
        .newTemplates(source(BundledText.read(XalanTransforms.class, name)));
  }

  private static StreamSource source(String xml) {
    return new StreamSource(new StringReader(xml));
  }

  /** Counting bits gives every worker both kinds of document, however many workers there are. */
  private static boolean isLedger(int request) {
    return Integer.bitCount(request) % 2 == 0;
  }

  @Override
  public int requests() {
    return documents.length;
  }

  @Override
  public long serve(int worker, int request) throws TransformerException {
    XmlDocument document = documents[request];
    StringWriter out = new StringWriter();
    (isLedger(request) ? report : page)
        .newTransformer()
        .transform(source(document.xml), new StreamResult(out));
    String result = out.toString();
    if (result.lastIndexOf(">" + document.expected + "<") < 0) {
      throw new IllegalStateException("document " + request + " lacks: " + document.expected);
    }
    return Answers.digest(request, result.hashCode());
  }
}
