package dev.tricolor.suite.internal.jsoup;

import dev.tricolor.suite.internal.Answers;
import dev.tricolor.suite.internal.Application;
import dev.tricolor.suite.internal.Scale;
import dev.tricolor.suite.internal.Vocabulary;
import java.util.Arrays;
import java.util.Random;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/** Each request parses a page, queries it, strips what is unsafe, and prints the rest. */
public final class JsoupCleaning implements Application {
  private final Cleaner cleaner = new Cleaner(Safelist.relaxed());
  private final ForumPage[] pages;

  public JsoupCleaning(Scale scale) {
    Random random = new Random(scale.seed());
    Vocabulary words = new Vocabulary(random, 2_000);
    pages = new ForumPage[scale.pick(6, 160)];
    Arrays.setAll(
        pages,
        i -> new ForumPage(random, words, scale.pick(5, 20) + random.nextInt(scale.pick(10, 40))));
  }

  @Override
  public int requests() {
    return pages.length;
  }

  @Override
  public long serve(int worker, int request) {
    ForumPage page = pages[request];
    // The address is only a base for relative links. Nothing is fetched.
    Document document = Jsoup.parse(page.html, "https://forum.example/");
    Answers.requireEqual(
        "links in posts", page.links, document.select("div.post li > a[href^=/topic]").size());
    int sum = 0;
    for (Element cell : document.select("tr > td:nth-child(2)")) {
      sum += Integer.parseInt(cell.text());
    }
    Answers.requireEqual("sum of the cells", page.cellSum, sum);
    Document clean = cleaner.clean(document);
    Answers.require(
        clean.select("script, [onclick], [style]").isEmpty(), "unsafe content was kept");
    Answers.requireEqual("links kept", page.links, clean.select("li a[href^=https]").size());
    return Answers.digest(clean.outerHtml().length(), clean.text().hashCode());
  }
}
